package org.omnibat.tools.sim.room;

import java.util.random.RandomGenerator;

/**
 * What a surface does to sound.
 *
 * @param reflection share of the amplitude that comes back
 * @param dullness share of the treble that is lost besides
 * @param roughnessMetres mean extra path over which an echo is smeared
 */
public record Material(double reflection, double dullness, double roughnessMetres) {
    static final Material PLASTER = new Material(0.9, 0, 0);

    /** The effect of this surface and then another. */
    public Material then(Material next) {
        return new Material(
                reflection * next.reflection,
                1 - (1 - dullness) * (1 - next.dullness),
                roughnessMetres + next.roughnessMetres);
    }

    static Material hard(RandomGenerator random) {
        return new Material(random.nextDouble(0.78, 0.97), random.nextDouble(0.1), 0);
    }

    static Material curtain(RandomGenerator random) {
        return new Material(random.nextDouble(0.35, 0.55), random.nextDouble(0.3, 0.6), 0);
    }

    /** Brick, shelves or panelling. */
    static Material rough(RandomGenerator random) {
        return new Material(random.nextDouble(0.6, 0.9), random.nextDouble(0.3), random.nextDouble(0.02, 0.06));
    }
}
