package org.omnibat.slam.internal.mapping;

import java.util.stream.IntStream;
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.room.Face;

/** How well a fitted wall is known: the fit's own covariance, and the errors that all its ranges have in common. */
final class Precision {
    /** Ranges err together by about this much, through the device's response and overlapping echoes. */
    private static final double COMMON_METRES = 0.0003;

    private static final double COMMON_RADIANS = 0.0001;

    private Precision() {}

    /** In the mapper's own frame. */
    static Wall wallOf(String id, Face face, Estimate estimate) {
        Plane plane = face.plane();
        return new Wall(
                id,
                plane.normal(),
                plane.offset(),
                ofOffset(face.wall(), estimate),
                ofAngle(face.wall(), estimate),
                face.corners());
    }

    static double ofAngle(int wall, Estimate estimate) {
        int offset = estimate.scene.indexOf(wall);
        double variance = IntStream.range(offset + 1, offset + estimate.dimension())
                .mapToDouble(tilt -> estimate.uncertainty().get(0, tilt, tilt))
                .sum();
        return Math.sqrt(Math.max(0, variance) + COMMON_RADIANS * COMMON_RADIANS);
    }

    /** Abreast of the middle of the path. */
    private static double ofOffset(int wall, Estimate estimate) {
        Gradient gradient = new Gradient();
        estimate.scene.addWall(
                wall,
                1,
                Spread.of(estimate.path(), estimate.dimension()).centre().times(-1),
                gradient);
        return Math.sqrt(estimate.uncertainty().variance(0, gradient) + COMMON_METRES * COMMON_METRES);
    }
}
