package org.omnibat.slam.internal.mapping;

/** How much evidence clutter alone can gather for a plane, and so how much a wall must have. */
final class Chance {
    /**
     * Chance joins more echoes in a longer survey and at a longer range: for each metre of a plane's nearest echo, up to
     * this share of the best wall's evidence, and never more than this.
     */
    private static final double STRONG_SHARE = 0.1;

    private static final double BEYOND_CHANCE_NATS = 50;
    private static final double FAR_METRES = 3.5;

    /** What clutter alone seldom reaches, for each of a plane's unknowns, among all planes told apart to this sigma. */
    private static final double NATS_PER_UNKNOWN = 6;

    private static final double FINE_SIGMA_METRES = 0.002;

    private Chance() {}

    /** The evidence that a plane needs to be kept. Blurred echoes tell fewer planes apart, so chance has fewer tries. */
    static double leastNats(Estimate estimate) {
        double blur = Math.log(Math.max(1, estimate.rangeSigma() / FINE_SIGMA_METRES));
        return estimate.dimension() * Math.max(NATS_PER_UNKNOWN / 2, NATS_PER_UNKNOWN - blur);
    }

    /** Whether a wall is too well heard to be echoes of high order that chance has joined. */
    static boolean isBeatenBy(int wall, Estimate estimate) {
        Support support = estimate.supports.get(wall);
        double perMetre = Math.min(BEYOND_CHANCE_NATS, STRONG_SHARE * bestNats(estimate));
        double metres = Math.min(FAR_METRES, support.nearest(estimate.pings));
        return support.total() >= Math.max(2 * NATS_PER_UNKNOWN * estimate.dimension(), perMetre * metres);
    }

    static double bestNats(Estimate estimate) {
        return estimate.supports.stream().mapToDouble(Support::total).max().orElse(0);
    }
}
