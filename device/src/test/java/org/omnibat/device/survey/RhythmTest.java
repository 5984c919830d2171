package org.omnibat.device.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class RhythmTest {
    @Test
    void dropsKnocksAndKeepsLatePings() {
        List<Long> pings = LongStream.range(10, 40)
                .map(i -> 100 * i + (i == 20 ? 40 : 0))
                .boxed()
                .toList();
        List<Long> heard = Stream.concat(pings.stream(), Stream.of(130L, 2_950L, 4_620L))
                .sorted()
                .toList();

        assertEquals(pings, Rhythm.withoutStrays(heard));
    }

    @Test
    void keepsAllPingsThatWereMadeByHand() {
        List<Long> pings = List.of(0L, 130L, 400L, 900L, 1_100L, 1_800L, 2_150L, 3_300L, 3_700L);

        assertEquals(pings, Rhythm.withoutStrays(pings));
    }
}
