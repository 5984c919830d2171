package org.omnibat.device.pipeline;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.dsp.PingEchoes;

class EchogramTest {
    @Test
    void aLongSurveyKeepsItsLatestPingsAndAnEvenSampleOfAll() {
        Echogram echogram = new Echogram();
        IntStream.range(0, 10_000).forEach(i -> echogram.add("p" + i, PingEchoes.rejected("silent")));

        assertEquals(IntStream.range(9_800, 10_000).boxed().toList(), indices(echogram.recent()));
        assertEquals(IntStream.range(0, 313).map(i -> 32 * i).boxed().toList(), indices(echogram.overview()));
    }

    private static List<Integer> indices(List<Echogram.Column> columns) {
        return columns.stream().map(Echogram.Column::index).toList();
    }
}
