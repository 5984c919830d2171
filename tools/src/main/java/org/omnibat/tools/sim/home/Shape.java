package org.omnibat.tools.sim.home;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Outline;

/** The outline of a room. Its first wall, from the origin along x, is always whole, so that it can take the doors. */
public enum Shape {
    RECTANGLE,
    /** The far wall is 4 to 14 degrees out of square. */
    SLANTED,
    L,
    U,
    T;

    Outline outline(double width, double depth, RandomGenerator random) {
        double a = width * random.nextDouble(0.25, 0.36);
        double b = width * random.nextDouble(0.64, 0.75);
        double step = depth * random.nextDouble(0.62, 0.76);
        double slant = width * Math.tan(Math.toRadians(random.nextDouble(4, 14))) * (random.nextBoolean() ? 0.5 : -0.5);
        double[] far = switch (this) {
            case RECTANGLE -> new double[] {width, depth, 0, depth};
            case SLANTED -> new double[] {width, depth + slant, 0, depth - slant};
            case L -> new double[] {width, step, b, step, b, depth, 0, depth};
            case U -> new double[] {width, depth, b, depth, b, step, a, step, a, depth, 0, depth};
            case T -> new double[] {width, step, b, step, b, depth, a, depth, a, step, 0, step};
        };
        List<Vector3> corners = new ArrayList<>(List.of(Vector3.ZERO, new Vector3(width, 0, 0)));
        for (int i = 0; i < far.length; i += 2) {
            corners.add(new Vector3(far[i], far[i + 1], 0));
        }
        return new Outline(corners);
    }
}
