package org.omnibat.slam.ranges;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class DistanceMatrixTest {
    private final Random random = new Random(1);

    @Test
    void rankIsOneMoreThanTheDimensionThatThePathSpans() {
        for (int trial = 0; trial < 20; trial++) {
            int dimension = 2 + trial % 2;
            int span = 1 + random.nextInt(dimension);
            TrueRoom room = TrueRoom.of(dimension, TrueRoom.spread(dimension, 8, random), 30, span, random);
            assertEquals(span + 1, room.exact().rank(0));
            assertEquals(span + 1, room.measured(0.01, random).rank(0.01));
            assertEquals(8, room.measured(0.01, random).rank(0));
        }
    }

    @Test
    void denoisingRemovesTheNoiseThatLiesOutsideTheRank() {
        TrueRoom room = TrueRoom.generic(2, 8, 200, random);
        DistanceMatrix denoised = room.measured(0.05, random).denoised(2);
        assertEquals(3, denoised.rank(1e-9));
        // Two of each row's eight degrees of freedom are left.
        assertEquals(0.05 * Math.sqrt(2.0 / 8), TrueRoom.rms(denoised, room.exact()), 0.003);
    }

    @Test
    void holesAreFilledExactly() {
        for (int dimension = 2; dimension <= 3; dimension++) {
            TrueRoom room = TrueRoom.generic(dimension, 8, 40, random);
            DistanceMatrix holed = room.measured(0, random, (row, wall) -> (row + wall) % 4 != 0);
            assertThrows(IllegalArgumentException.class, () -> holed.rank(0));
            DistanceMatrix filled = holed.denoised(dimension);
            assertEquals(dimension + 1, filled.rank(1e-7));
            assertEquals(0, TrueRoom.rms(filled, room.exact()), 1e-7);
        }
    }

    @Test
    void aRowThatCannotBeFilledKeepsItsHoles() {
        TrueRoom room = TrueRoom.generic(2, 5, 12, random);
        DistanceMatrix filled =
                room.measured(0, random, (row, wall) -> row != 3 || wall == 0).denoised(2);
        assertTrue(Double.isNaN(filled.get(3, 1)));
        assertEquals(0, TrueRoom.rms(filled, room.exact()), 1e-7);
    }

    @Test
    void refusesWhatIsNoMatrixOfDistances() {
        List<String> two = List.of("a", "b");
        assertThrows(IllegalArgumentException.class, () -> new DistanceMatrix(two, two, new double[][] {{1, 2}, {1}}));
        assertThrows(IllegalArgumentException.class, () -> new DistanceMatrix(two, two, new double[][] {{1, 2}}));
        assertThrows(
                IllegalArgumentException.class, () -> new DistanceMatrix(two, List.of("a", "a"), new double[2][2]));
        assertThrows(
                IllegalArgumentException.class,
                () -> new DistanceMatrix(two, two, new double[][] {{1, 2}, {1, 1e300}}));
        List<String> many = IntStream.range(0, 65).mapToObj(String::valueOf).toList();
        assertThrows(IllegalArgumentException.class, () -> new DistanceMatrix(two, many, new double[2][65]));
    }
}
