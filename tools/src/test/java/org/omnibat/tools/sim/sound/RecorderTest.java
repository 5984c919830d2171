package org.omnibat.tools.sim.sound;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.SplittableRandom;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.RoomBuilder;

/** Measures the recordings by plain correlation, so that no fault can hide behind the same one in the product. */
class RecorderTest {
    private static final double RATE = 48_000;
    private static final double SPEED_AT_20_CELSIUS = 343.2;
    private static final Sound PROBE = Sweep.DEFAULT.render(RATE, 0.5);
    private static final Pose ORIGIN = new Pose(0, 0, 0, 0);

    @Test
    void anEchoComesAfterItsRoundTripAndWeakenedBySpreading() {
        float[] direct = record(quiet(), 1000, Vector3.ZERO);
        float[] echo = minus(record(quiet(), 1.5, Vector3.ZERO), direct);

        assertEquals((3 - 0.05) / SPEED_AT_20_CELSIUS * RATE, lag(direct, echo), 1);
        assertEquals(0.9 * 0.05 / 3, rms(echo) / rms(direct), 0.003);
    }

    @Test
    void aRangeOffsetSoundsLikeAFurtherWall() {
        float[] direct = record(quiet(), 1000, Vector3.ZERO);
        float[] further = minus(record(quiet(), 1.53, Vector3.ZERO), direct);
        float[] offset = minus(record(quiet().rangeOffsetMetres(0.03), 1.5, Vector3.ZERO), direct);

        assertEquals(0, lag(further, offset));
    }

    @Test
    void latencyDelaysEverything() {
        float[] early = record(quiet().latency(0.01, 0), 2, Vector3.ZERO);
        float[] late = record(quiet().latency(0.03, 0), 2, Vector3.ZERO);

        assertEquals(0.02 * RATE, lag(early, late));
    }

    @Test
    void drivingAtAWallRaisesTheEchosPitch() {
        Sound tone = new Sweep(Sweep.Shape.LINEAR, 10_000, 10_000.001, 0.1).render(RATE, 0.5);
        float[] direct = record(quiet(), 1000, Vector3.ZERO, tone);
        float[] echo = minus(record(quiet(), 1, new Vector3(0.5, 0, 0), tone), direct);

        assertEquals(10_000 * (1 + 2 * 0.5 / SPEED_AT_20_CELSIUS), pitch(echo), 1);
    }

    @Test
    void aFastMicrophoneClockLowersThePitch() {
        Sound tone = new Sweep(Sweep.Shape.LINEAR, 10_000, 10_000.001, 0.1).render(RATE, 0.5);

        assertEquals(9990, pitch(record(quiet().clockPpm(1000), 1000, Vector3.ZERO, tone)), 1);
    }

    @Test
    void aChannelWithoutAMicrophoneHasOnlyItsNoise() {
        Hardware hardware = new Hardware(1).channels(0, 1).noiseRms(0.001);

        Sound sound = new Recorder(RoomBuilder.loneWall(1), hardware, 20)
                .record(PROBE, ORIGIN, Vector3.ZERO, 0.2, new SplittableRandom(1));

        assertEquals(0.001, rms(sound.channels()[0]), 0.0001);
        assertTrue(rms(sound.channels()[1]) > 0.02);
    }

    @Test
    void tooMuchGainClipsAtFullScale() {
        float[] loud = record(quiet().gain(10), 1, Vector3.ZERO);

        assertEquals(
                1,
                IntStream.range(0, loud.length)
                        .mapToDouble(i -> Math.abs(loud[i]))
                        .max()
                        .orElseThrow());
    }

    private static Hardware quiet() {
        return new Hardware(1).noiseRms(0).distortion(0);
    }

    private static float[] record(Hardware hardware, double wallMetres, Vector3 velocity) {
        return record(hardware, wallMetres, velocity, PROBE);
    }

    private static float[] record(Hardware hardware, double wallMetres, Vector3 velocity, Sound probe) {
        return new Recorder(RoomBuilder.loneWall(wallMetres), hardware, 20)
                .record(probe, ORIGIN, velocity, 0.16, new SplittableRandom(1))
                .channels()[0];
    }

    private static float[] minus(float[] sound, float[] other) {
        float[] rest = new float[sound.length];
        IntStream.range(0, rest.length).forEach(i -> rest[i] = sound[i] - other[i]);
        return rest;
    }

    private static double rms(float[] sound) {
        return Math.sqrt(correlation(sound, sound, 0) / sound.length);
    }

    private static int lag(float[] early, float[] late) {
        int best = 0;
        double highest = 0;
        for (int lag = -50; lag < 1500; lag++) {
            double value = correlation(early, late, lag);
            if (value > highest) {
                highest = value;
                best = lag;
            }
        }
        return best;
    }

    private static double correlation(float[] early, float[] late, int lag) {
        double sum = 0;
        for (int i = Math.max(0, -lag); i < early.length - Math.max(0, lag); i++) {
            sum += early[i] * late[i + lag];
        }
        return sum;
    }

    /** For a pure tone, the correlation at one sample is the cosine of the phase that it gains in a sample. */
    private static double pitch(float[] tone) {
        return Math.acos(correlation(tone, tone, 1) / correlation(tone, tone, 0)) * RATE / (2 * Math.PI);
    }
}
