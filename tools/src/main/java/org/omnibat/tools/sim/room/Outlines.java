package org.omnibat.tools.sim.room;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;

/** Random floor plans of the sizes found in homes and offices. */
public final class Outlines {
    private static final double SHORTEST_WALL_METRES = 1.6;
    private static final double LEAST_BEND_RADIANS = Math.toRadians(25);
    private static final double MOST_BEND_RADIANS = Math.toRadians(125);

    private Outlines() {}

    public static Outline rectangle(RandomGenerator random) {
        return Outline.rectangle(random.nextDouble(4, 7.5), random.nextDouble(3, 5.5));
    }

    /** Four to six walls, inscribed in an ellipse. */
    public static Outline convex(RandomGenerator random) {
        int walls = random.nextInt(4, 7);
        double length = random.nextDouble(2.8, 4.2);
        double width = random.nextDouble(2.4, 3.4);
        while (true) {
            List<Vector3> corners = new ArrayList<>();
            double start = random.nextDouble(2 * Math.PI);
            for (int i = 0; i < walls; i++) {
                double angle = start + (i + random.nextDouble(-0.3, 0.3)) * 2 * Math.PI / walls;
                corners.add(new Vector3(length * Math.cos(angle), width * Math.sin(angle), 0));
            }
            Outline outline = new Outline(corners);
            if (IntStream.range(0, walls).allMatch(i -> isOrdinary(outline, i))) {
                return outline;
            }
        }
    }

    public static Outline convexOrRectangle(RandomGenerator random) {
        return random.nextBoolean() ? convex(random) : rectangle(random);
    }

    public static Outline lShape(RandomGenerator random) {
        double length = random.nextDouble(4.8, 7);
        double width = random.nextDouble(4.5, 6.5);
        double armX = random.nextDouble(2.1, 0.6 * length);
        double armY = random.nextDouble(2.1, 0.6 * width);
        return new Outline(List.of(
                Vector3.ZERO,
                new Vector3(length, 0, 0),
                new Vector3(length, armY, 0),
                new Vector3(armX, armY, 0),
                new Vector3(armX, width, 0),
                new Vector3(0, width, 0)));
    }

    private static boolean isOrdinary(Outline outline, int corner) {
        double bend = outline.bendAt(corner);
        return outline.side(corner).length() >= SHORTEST_WALL_METRES
                && bend >= LEAST_BEND_RADIANS
                && bend <= MOST_BEND_RADIANS;
    }
}
