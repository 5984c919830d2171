package org.omnibat.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class SweepTest {
    @ParameterizedTest
    @CsvSource({
        "LINEAR, 1000, 9000, 5000",
        "EXPONENTIAL, 1000, 9000, 3000",
        "HYPERBOLIC, 1000, 9000, 1800",
        "EXPONENTIAL, 9000, 1000, 3000"
    })
    void passesTheMeanOfItsKindHalfway(Sweep.Shape shape, double start, double end, double halfway) {
        float[] samples = new Sweep(shape, start, end, 1).render(48_000, 0.5).channels()[0];
        int crossings = 0;
        for (int i = 23_520; i < 24_480; i++) {
            crossings += samples[i] * samples[i + 1] < 0 ? 1 : 0;
        }
        assertEquals(halfway, crossings / 2.0 / 0.02, 50);
    }

    @Test
    void fadesInAndOutAndKeepsItsLevel() {
        float[] samples = Sweep.DEFAULT.render(48_000, 0.3).channels()[0];
        assertEquals(1920, samples.length);
        assertEquals(0, samples[1], 1e-3);
        assertEquals(0, samples[1919], 1e-3);
        Arrays.sort(samples);
        assertEquals(0.3, samples[1919], 1e-3);
    }

    @Test
    void refusesWhatCannotBePlayed() {
        assertThrows(IllegalArgumentException.class, () -> Sweep.DEFAULT.render(22_050, 0.3));
        assertThrows(IllegalArgumentException.class, () -> Sweep.DEFAULT.render(48_000, 1.5));
        assertThrows(IllegalArgumentException.class, () -> new Sweep(Sweep.Shape.LINEAR, 0, 100, 1));
        assertThrows(IllegalArgumentException.class, () -> new Sweep(Sweep.Shape.LINEAR, 100, 200, Double.NaN));
    }
}
