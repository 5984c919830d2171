package org.omnibat.tools.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.concurrent.CompletableFuture;
import java.util.function.BiFunction;
import org.junit.jupiter.api.Test;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.Take;
import org.omnibat.device.calibration.CalibrationReport;
import org.omnibat.device.calibration.TestPing;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.signal.Resampler;
import org.omnibat.tools.sim.sound.Hardware;

/** Calibration and the doctor's test ping name what is wrong with the wiring or the sound system, with the cure. */
class FlawedDeviceTest {
    private static final double RATE = 48_000;
    private static final int LATENCY = 1200;

    @Test
    void crosstalkFailsCalibration() {
        expectNamed(Flaw.Kind.CROSSTALK, false, (heard, played) -> new float[][] {plus(heard, 0.3, played, LATENCY)});
    }

    @Test
    void doubledPlaybackFailsCalibration() {
        expectNamed(Flaw.Kind.DOUBLED_PLAYBACK, false, (heard, played) -> new float[][] {plus(heard, 0.6, heard, 300)});
    }

    @Test
    void aNarrowBandIsACaution() {
        expectNamed(Flaw.Kind.NARROW_BAND, true, (heard, played) ->
                new float[][] {Resampler.resample(Resampler.resample(heard, 1 / 3.0), 3)});
    }

    @Test
    void aWhineIsACaution() {
        expectNamed(Flaw.Kind.NOISE, true, (heard, played) -> {
            for (int i = 0; i < heard.length; i++) {
                heard[i] += (float) (0.02 * Math.sin(2 * Math.PI * 7300 * i / RATE));
            }
            return new float[][] {heard};
        });
    }

    @Test
    void aSpareChannelWithThePlaybackIsNotCalibrated() {
        Sonar sonar =
                altered((heard, played) -> new float[][] {plus(new float[heard.length], 1, played, LATENCY), heard});

        assertEquals(1, Rig.succeeded(Rig.calibrate(sonar, "")).channel());
    }

    private static void expectNamed(Flaw.Kind kind, boolean calibrates, BiFunction<float[], float[], float[][]> fault) {
        TestPing ping = TestPing.run(altered(fault), Settings.parse("", "test"), null);
        CalibrationReport report = Rig.calibrate(altered(fault), "");

        assertFalse(ping.ok());
        assertTrue(ping.verdict().contains(kind.cure()), ping.verdict());
        assertEquals(calibrates, report.ok(), report.verdict());
        assertTrue(report.verdict().contains(kind.cure()), report.verdict());
    }

    private static float[] plus(float[] samples, double gain, float[] other, int delay) {
        float[] sum = samples.clone();
        for (int i = 0; i < Math.min(other.length, sum.length - delay); i++) {
            sum[delay + i] += (float) (gain * other[i]);
        }
        return sum;
    }

    /** A sonar whose channels are made from what its microphone heard and what it played. */
    private static Sonar altered(BiFunction<float[], float[], float[][]> fault) {
        Sonar plain = Rig.sonar(new Hardware(1).latency(LATENCY / RATE, 0), 20);
        return new Sonar() {
            @Override
            public double rate() {
                return RATE;
            }

            @Override
            public CompletableFuture<Take> play(Sound probe, double listenSeconds) {
                Take take = plain.playAndWait(probe, listenSeconds);
                float[][] channels = fault.apply(take.recording().channels()[0], probe.channels()[0]);
                return CompletableFuture.completedFuture(new Take(new Sound(channels, RATE), take.startNanos()));
            }
        };
    }
}
