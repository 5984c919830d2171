package org.omnibat.slam.internal.acoustics;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Range;

class EchoesTest {
    @Test
    void theSamePlaceRepeats() {
        assertTrue(inCorridor(1).repeats(inCorridor(1)));
    }

    @Test
    void anotherPlaceAlongACorridorDoesNot() {
        assertFalse(inCorridor(1).repeats(inCorridor(2)));
    }

    /** The side walls and their flutter are the same everywhere, and the reverberation is not. */
    private static Echoes inCorridor(long place) {
        Stream<Range> steady = IntStream.range(1, 20).mapToObj(order -> new Range(0.35 * order, 0.001, 1, 6));
        Stream<Range> diffuse =
                new Random(place).doubles(40, 1, 8).mapToObj(metres -> new Range(metres, 0.001, 0.1, 2));
        return Echoes.of(Stream.concat(steady, diffuse).toList());
    }
}
