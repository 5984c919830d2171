package org.omnibat.slam.internal.sorting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

class PathSearchTest {
    private static final MapperOptions NO_PRIOR = new MapperOptions(2, false);

    @Test
    void recoversThePathInAPolygon() {
        for (int seed = 0; seed < 3; seed++) {
            Random random = new Random(seed);
            assertRecovers(random, Scenes.room(random, 5, 2), Scenes.tour(random, 60, 2, 1), NO_PRIOR, 0.01);
        }
    }

    @Test
    void squaresARectangleWhenToldTo() {
        Random random = new Random(4);
        assertRecovers(
                random,
                Scenes.parallelogram(Math.PI / 2),
                Scenes.tour(random, 60, 2, 1),
                new MapperOptions(2, true),
                0.01);
    }

    @Test
    void hearsAParallelogramsAngleInItsCornerEchoes() {
        Random random = new Random(5);
        assertRecovers(random, Scenes.parallelogram(Math.toRadians(78)), Scenes.tour(random, 60, 2, 1), NO_PRIOR, 0.01);
    }

    @Test
    void followsARobotThatCreeps() {
        Random random = new Random(6);
        assertRecovers(random, Scenes.room(random, 5, 2), Scenes.tour(random, 400, 2, 0.13), NO_PRIOR, 0.02);
    }

    @Test
    void carriesOnPastAStopAndARejectedPing() {
        Random random = new Random(7);
        List<Plane> room = Scenes.room(random, 5, 2);
        List<Vector3> path = Scenes.tour(random, 60, 2, 1);
        path.addAll(20, List.of(path.get(20), path.get(20), path.get(20)));
        List<Ping> pings = new ArrayList<>(Scenes.pings(random, room, path));
        pings.set(40, new Ping("", List.of(), null, "a bang"));
        PathGuess guess = PathSearch.search(pings, NO_PRIOR).get(0);
        assertNull(guess.positions().get(40));
        assertCongruent(path, guess, 0.01);
    }

    @Test
    void findsNothingInClutterOrSilence() {
        Random random = new Random(8);
        for (int count : new int[] {0, 1, 8, 50}) {
            List<Ping> clutter = IntStream.range(0, count)
                    .mapToObj(ping -> new Ping("", Scenes.clutter(random), null, null))
                    .toList();
            List<Ping> silence = IntStream.range(0, count)
                    .mapToObj(ping -> new Ping("", List.of(), null, null))
                    .toList();
            assertEquals(List.of(), PathSearch.search(clutter, NO_PRIOR));
            assertEquals(List.of(), PathSearch.search(silence, new MapperOptions(3, false)));
        }
    }

    private static void assertRecovers(
            Random random, List<Plane> room, List<Vector3> path, MapperOptions options, double metres) {
        assertCongruent(
                path,
                PathSearch.search(Scenes.pings(random, room, path), options).get(0),
                metres);
    }

    /** Distances between points do not depend on the frame. */
    private static void assertCongruent(List<Vector3> path, PathGuess guess, double metres) {
        List<Vector3> found = guess.positions();
        int[] placed = IntStream.range(0, path.size())
                .filter(ping -> found.get(ping) != null)
                .toArray();
        assertTrue(placed.length > 0.95 * path.size(), "only " + placed.length + " pings are placed");
        double error = 0;
        for (int a : placed) {
            for (int b : placed) {
                error += Math.abs(
                        found.get(a).distanceTo(found.get(b)) - path.get(a).distanceTo(path.get(b)));
            }
        }
        assertEquals(0, error / placed.length / placed.length, metres);
    }
}
