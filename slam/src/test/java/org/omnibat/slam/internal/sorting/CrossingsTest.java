package org.omnibat.slam.internal.sorting;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.sorting.symmetry.Crossings;

class CrossingsTest {
    private static final List<Plane> RECTANGLE = Scenes.parallelogram(Math.PI / 2);
    private static final double MIDDLE_X = -0.6;
    private static final List<Vector3> CROSSING = path(step -> 0.06 * step);
    private static final List<Vector3> BOUNCE = path(step -> 0.06 * Math.abs(step));
    private static final List<Vector3> GRAZE = path(step -> 0.004 * step * step);

    @Test
    void trustsAStraightCrossingButNotItsBounce() {
        assertFalse(leavesDoubtByMotion(CROSSING, RECTANGLE));
        assertTrue(leavesDoubtByMotion(BOUNCE, RECTANGLE));
    }

    @Test
    void aRoomWithNoSymmetryLeavesNoDoubt() {
        assertFalse(leavesDoubtByMotion(BOUNCE, Scenes.room(new Random(1), 5, 2)));
    }

    @Test
    void loudnessSettlesAGrazeThatMotionCannot() {
        List<List<Range>> heard = Scenes.pings(new Random(2), RECTANGLE, GRAZE).stream()
                .map(Ping::ranges)
                .toList();
        assertTrue(leavesDoubtByMotion(GRAZE, RECTANGLE));
        assertFalse(Crossings.leaveDoubt(GRAZE, heard, RECTANGLE, 2));
        assertTrue(Crossings.leaveDoubt(path(step -> 0.004 * step * Math.abs(step)), heard, RECTANGLE, 2));
    }

    private static boolean leavesDoubtByMotion(List<Vector3> path, List<Plane> walls) {
        return Crossings.leaveDoubt(path, Collections.nCopies(path.size(), List.of()), walls, 2);
    }

    /** A drive along the middle of the room, {@code aside} from it at each step counted from halfway. */
    private static List<Vector3> path(DoubleUnaryOperator aside) {
        return IntStream.rangeClosed(-15, 15)
                .mapToObj(step -> new Vector3(MIDDLE_X + aside.applyAsDouble(step), 0.12 * step - 0.3, 0))
                .toList();
    }
}
