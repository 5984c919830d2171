package org.omnibat.slam.internal.acoustics;

/** The ways in which a wall returns sound to a ground robot. By a level at height z, a distance d is heard at sqrt(d² + z²). */
public enum ReflectionPath {
    DIRECT(0.55, 0.0015),
    /** The speaker's body bends the way to the floor, so this range is the least sure. */
    FLOOR(0.35, 0.003),
    CEILING(0.6, 0.0015),
    CEILING_AND_FLOOR(0.35, 0.0025),
    /** By the ceiling, the floor and the ceiling again. It meets the wall at its foot, so furniture returns it too. */
    CEILING_TWICE(0.15, 0.003);

    /** The chance of hearing a near wall this way, before anything is known of the speaker and the ceiling. */
    final double usualChance;

    /** How far the range strays beyond an echo's own sigma, in metres: no wall, floor or ceiling is quite flat. */
    final double roughness;

    ReflectionPath(double usualChance, double roughness) {
        this.usualChance = usualChance;
        this.roughness = roughness;
    }

    /** How many reflections it takes. */
    public int order() {
        return switch (this) {
            case DIRECT -> 1;
            case FLOOR, CEILING -> 2;
            case CEILING_AND_FLOOR -> 3;
            case CEILING_TWICE -> 4;
        };
    }

    /** Whether it passes over the furniture. */
    boolean isOverhead() {
        return this == CEILING || this == CEILING_AND_FLOOR;
    }
}
