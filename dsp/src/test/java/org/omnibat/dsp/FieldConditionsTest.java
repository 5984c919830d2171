package org.omnibat.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Recordings as real hardware delivers them, which must give the same walls as clean ones. */
class FieldConditionsTest {
    private static final double TOLERANCE = 0.002;

    private final Scene scene = new Scene(2);

    @Test
    void aQuietMicrophoneWithASettlingOffsetAndAPop() {
        float[] clean = scene.samples();
        int pop = scene.start - 200;
        Sound ping = mono(
                clean.length,
                i -> 0.03 * clean[i]
                        - 0.2 * (1 - Math.exp(-i / 5000.0))
                        + (i < pop ? 0 : 0.9 * Math.exp((pop - i) / 900.0)));
        Expect.walls(scene.finder().listen(ping), TOLERANCE, scene.walls);
    }

    @Test
    void gainChangesNeitherRangeNorStrength() {
        float[] loud = scene.samples();
        Echo before = Expect.nearest(scene.finder().listen(Sound.mono(loud, Scene.RATE)), 1.7);
        Echo after = Expect.nearest(scene.finder().listen(mono(loud.length, i -> -0.01 * loud[i])), 1.7);
        assertEquals(before.range(), after.range(), 1e-5);
        assertEquals(before.strength(), after.strength(), 1e-3);
    }

    @Test
    void theMicrophoneIsFoundOnEitherChannelBesideLouderNoise() {
        EchoFinder finder = scene.finder();
        for (int i = 0; i < 6; i++) {
            float[] heard = scene.samples();
            float[] hiss = mono(heard.length, frame -> 0.3 * scene.random.nextGaussian())
                    .channels()[0];
            float[][] channels = i % 3 == 0 ? new float[][] {heard, hiss} : new float[][] {hiss, heard};
            Expect.walls(finder.listen(new Sound(channels, Scene.RATE)), TOLERANCE, scene.walls);
        }
    }

    @Test
    void aChosenChannelIsObeyed() {
        float[] heard = scene.samples();
        Sound stereo = new Sound(new float[][] {heard, new float[heard.length]}, Scene.RATE);
        Expect.rejected(new EchoFinder(scene.probe, EchoOptions.DEFAULT.withChannel(1)).listen(stereo), "silent");
        Expect.rejected(new EchoFinder(scene.probe, EchoOptions.DEFAULT.withChannel(2)).listen(stereo), "no channel 2");
    }

    @ParameterizedTest
    @ValueSource(ints = {22_050, 44_100, 96_000, 192_000})
    void theRecordingMayHaveAnotherRateThanTheProbe(int rate) {
        Sound ping = Sound.mono(Scene.resample(scene.samples(), rate / Scene.RATE), rate);
        Expect.walls(scene.finder().listen(ping), 2 * TOLERANCE, 0.9, 1.7, 2.6);
    }

    @ParameterizedTest
    @CsvSource({
        "LINEAR, 0.04, 0.999",
        "LINEAR, 0.04, 1.001",
        "LINEAR, 2, 1.001",
        "EXPONENTIAL, 3, 0.999",
        "LINEAR, 0.5, 1.02"
    })
    void separateClocksOnlyScaleTheRanges(Sweep.Shape shape, double seconds, double ratio) {
        scene.probe = new Sweep(shape, 2000, 16_000, seconds).render(Scene.RATE, 0.3);
        Sound ping = Sound.mono(Scene.resample(scene.samples(), ratio), Scene.RATE);
        Expect.walls(scene.finder().listen(ping), TOLERANCE, 0.9 * ratio, 2.6 * ratio);
        Expect.walls(
                new EchoFinder(scene.probe, EchoOptions.DEFAULT.withClockRatio(ratio)).listen(ping),
                TOLERANCE,
                0.9,
                2.6);
    }

    @ParameterizedTest
    @ValueSource(ints = {44_100, 64_000, 96_000})
    void aCodecAtTheWrongRateIsNamed(int rate) {
        EchoFinder finder = scene.finder();
        for (int i = 0; i < 2; i++) {
            Sound ping = Sound.mono(Scene.resample(scene.samples(), rate / Scene.RATE), Scene.RATE);
            Expect.rejected(finder.listen(ping), "says 48000 Hz but was taken at " + rate + " Hz");
        }
        Expect.walls(finder.listen(scene.ping()), TOLERANCE, scene.walls);
    }

    @ParameterizedTest
    @ValueSource(doubles = {1.02, 1.1, 1.5})
    void lightClippingDoesNoHarm(double overload) {
        EchoFinder finder = scene.finder();
        for (int ping = 0; ping < 10; ping++) {
            float[] clean = scene.samples();
            float[] sorted = clean.clone();
            Arrays.sort(sorted);
            double gain = overload / sorted[sorted.length - 1];
            Expect.walls(
                    finder.listen(mono(clean.length, i -> Math.max(-1, Math.min(1, gain * clean[i])))),
                    TOLERANCE,
                    scene.walls);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.5, -0.5})
    void aMovingDeviceGetsTheRangeOfJustAfterItsSweep(double speed) {
        scene.speed = speed;
        scene.walls = new double[] {1.2};
        Expect.walls(scene.warmFinder().listen(scene.ping()), 0.005, 1.2 - 0.046 * speed);
    }

    @Test
    void aMotorsWhineIsTunedOut() {
        float[] clean = scene.samples();
        Sound ping = mono(clean.length, i -> clean[i] + 0.01 * Math.sin(2 * Math.PI * 3100 * i / Scene.RATE));
        Expect.walls(scene.finder().listen(ping), TOLERANCE, 0.9, 1.7, 2.6);
    }

    private static Sound mono(int length, IntToDoubleFunction sample) {
        float[] samples = new float[length];
        for (int i = 0; i < length; i++) {
            samples[i] = (float) sample.applyAsDouble(i);
        }
        return Sound.mono(samples, Scene.RATE);
    }
}
