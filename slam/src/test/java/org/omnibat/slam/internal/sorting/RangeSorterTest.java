package org.omnibat.slam.internal.sorting;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

class RangeSorterTest {
    private static final double SIGMA = 0.005;

    @Test
    void sortsRangesWithGapsAndFalseOnes() {
        for (int seed = 0; seed < 8; seed++) {
            assertSorts(new Random(seed), 2, 5, SIGMA, SIGMA);
        }
    }

    @Test
    void sortsRangesInSpace() {
        for (int seed = 0; seed < 3; seed++) {
            assertSorts(new Random(seed), 3, 8, SIGMA, SIGMA);
        }
    }

    @Test
    void findsTheNoiseLevelByItself() {
        assertSorts(new Random(1), 2, 6, 0.015, Double.NaN);
    }

    @Test
    void sortsAStraightDriveToo() {
        Random random = new Random(2);
        List<Plane> room = Scenes.room(random, 5, 2);
        List<Vector3> path = IntStream.range(0, 30)
                .mapToObj(ping -> new Vector3(0.12 * ping - 1.8 + random.nextDouble(0.06), 0, 0))
                .toList();
        assertColumnsAreWalls(RangeSorter.sort(Scenes.rows(random, room, path, SIGMA), 2, SIGMA), room, path, SIGMA);
    }

    @Test
    void isNeverSureOfRandomOrTooFewRanges() {
        Random random = new Random(3);
        for (int count : new int[] {0, 1, 5, 40}) {
            List<double[]> rows = IntStream.range(0, count)
                    .mapToObj(row -> random.doubles(row % 7, 0.5, 5).toArray())
                    .toList();
            Labelling labelling = RangeSorter.sort(rows, 2, SIGMA);
            assertFalse(labelling.certain());
            assertEquals(count, labelling.distances().length);
        }
    }

    private static void assertSorts(Random random, int dimension, int walls, double sigma, double givenSigma) {
        List<Plane> room = Scenes.room(random, walls, dimension);
        List<Vector3> path = Scenes.tour(random, 60, dimension, 1.3);
        Labelling labelling = RangeSorter.sort(Scenes.rows(random, room, path, sigma), dimension, givenSigma);
        assertColumnsAreWalls(labelling, room, path, sigma);
        assertTrue(labelling.certain());
    }

    private static void assertColumnsAreWalls(Labelling labelling, List<Plane> room, List<Vector3> path, double sigma) {
        double[][] distances = labelling.distances();
        assertEquals(room.size(), distances[0].length);
        Set<Plane> found = new HashSet<>();
        for (int index = 0; index < room.size(); index++) {
            int column = index;
            long filled = Arrays.stream(distances)
                    .filter(row -> !Double.isNaN(row[column]))
                    .count();
            assertTrue(filled > 0.7 * path.size(), "column " + column + " has only " + filled + " ranges");
            for (Plane wall : room) {
                long right = IntStream.range(0, path.size())
                        .filter(row -> Math.abs(distances[row][column] - wall.distanceFrom(path.get(row))) < 6 * sigma)
                        .count();
                if (right >= filled - 1) {
                    found.add(wall);
                }
            }
        }
        assertEquals(Set.copyOf(room), found);
    }
}
