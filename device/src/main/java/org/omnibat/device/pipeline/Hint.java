package org.omnibat.device.pipeline;

import org.omnibat.slam.Pose;

/**
 * About where the robot is, as {@link org.omnibat.slam.Localizer#hint} takes it.
 *
 * @param sigmaRadians π when the heading is not known
 */
public record Hint(Pose pose, double sigmaMetres, double sigmaRadians) {
    /** What RViz states for a pose that was dragged on its map. */
    public static final double USUAL_METRES = 0.5;

    public static final double USUAL_RADIANS = Math.PI / 12;

    public Hint {
        if (!(sigmaMetres >= 0 && sigmaRadians >= 0 && Double.isFinite(sigmaMetres + sigmaRadians))) {
            throw new IllegalArgumentException("its standard deviations must be finite and not negative");
        }
    }
}
