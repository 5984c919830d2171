package org.omnibat.tools.sim.echo;

/**
 * Edges without waves. A ray is as wide as its first Fresnel zone, and a surface reflects or blocks the share of that
 * width which it covers. Far from an edge the share falls off as the field of a knife edge does.
 */
final class Fresnel {
    /** The middle of the sweep, near 7 kHz. */
    private static final double WAVELENGTH_METRES = 0.05;

    /** Makes the tail 0.225 / v, as in the asymptote of the Fresnel integrals. */
    private static final double STEEPNESS = 1 / 0.45;

    private static final double NARROWEST_METRES = 0.005;

    private Fresnel() {}

    /** The unit of the Fresnel parameter v, in metres across the ray, at a point this far along a path. */
    static double width(double alongMetres, double pathMetres) {
        double reduced = Math.max(0, alongMetres * (pathMetres - alongMetres) / pathMetres);
        return Math.max(NARROWEST_METRES, Math.sqrt(WAVELENGTH_METRES * reduced / 2));
    }

    /** The share of a ray that falls between two offsets from its axis. */
    static double share(double from, double to, double width) {
        return (step(to / width) - step(from / width)) / 2;
    }

    /** The share that is lost by a ray which passes this deep inside an obstacle. */
    static double shadow(double depth, double width) {
        return depth <= 0 ? 0 : step(2 * depth / width);
    }

    private static double step(double v) {
        double x = STEEPNESS * v;
        return x / (1 + Math.abs(x));
    }
}
