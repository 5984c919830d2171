package org.omnibat.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Each fault of a device is named and mended, and a sound device has none. */
class FlawedDeviceTest {
    private final Scene scene = new Scene(5);
    private final Sound probe = scene.probe;

    @Test
    void aSoundDeviceHasNoFlawsWhateverItsChassisAndRoom() {
        for (int i = 0; i < 60; i++) {
            Arrays.setAll(scene.walls, wall -> scene.random.nextDouble(0.1, 5));
            Arrays.setAll(scene.chassis, echo ->
                    new double[] {scene.random.nextDouble(0.0001, 0.002), scene.random.nextDouble(-0.3, 0.3)});
            scene.noise = scene.random.nextDouble(1e-5, 3e-3);
            assertEquals(List.of(), scene.finder().listen(scene.ping()).flaws());
        }
    }

    @ParameterizedTest
    @CsvSource({"0.15, false", "0.3, false", "-1, false", "3, false", "0.5, true"})
    void playbackThatLeaksByWire(float gain, boolean capacitive) {
        expectMended(Flaw.Kind.CROSSTALK, 0.002, () -> {
            float[] samples = scene.samples();
            float[] wire = wiredCopy(samples.length);
            for (int i = 1; i < samples.length; i++) {
                samples[i] += gain * (wire[i] - (capacitive ? wire[i - 1] : 0));
            }
            return samples;
        });
    }

    @ParameterizedTest
    @CsvSource({"30, 0.6", "48, -1", "200, 3", "450, 1"})
    void playbackThatIsMixedInLongBeforeTheDirectSound(int lead, float gain) {
        expectMended(Flaw.Kind.CROSSTALK, 0.002, () -> {
            float[] samples = scene.samples();
            float[] wire = wiredCopy(samples.length);
            for (int i = lead; i < samples.length; i++) {
                samples[i - lead] += gain * wire[i];
            }
            return samples;
        });
    }

    @ParameterizedTest
    @ValueSource(ints = {0, 1})
    void aSpareChannelWithThePlaybackIsNotTheMicrophone(int spare) {
        float[][] channels = new float[2][];
        channels[1 - spare] = scene.samples();
        channels[spare] = wiredCopy(channels[1 - spare].length);

        PingEchoes ping = scene.finder().listen(new Sound(channels, Scene.RATE));

        Expect.walls(ping, 0.003, scene.walls);
        assertEquals(List.of(), ping.flaws());
    }

    @ParameterizedTest
    @CsvSource({"96, 0.5", "256, 0.7", "300, 1.6", "480, 1", "1024, 0.35"})
    void aSweepPlayedTwice(int lag, float gain) {
        PingEchoes ping = expectMended(Flaw.Kind.DOUBLED_PLAYBACK, 0.002, () -> {
            float[] samples = scene.samples();
            for (int i = samples.length - 1; i >= lag; i--) {
                samples[i] += gain * samples[i - lag];
            }
            return samples;
        });

        double twinOfAWall = scene.walls[1] + lag / Scene.RATE * Scene.SOUND / 2;
        assertTrue(ping.echoes().stream()
                .noneMatch(echo -> Math.abs(echo.range() - twinOfAWall) < 0.01 && echo.salience() > 4));
    }

    @Test
    void anEchoAsLoudAsTheDirectSoundIsNeitherAFlawNorASpoiledPing() {
        scene.probe = new Sweep(Sweep.Shape.LINEAR, 2000, 16_000, 0.005).render(Scene.RATE, 0.3);
        scene.chassis = new double[][] {{0.0104, 1.3}};

        PingEchoes ping = scene.finder().listen(scene.ping());

        Expect.walls(ping, 0.003, EchoOptions.DEFAULT.rangeAt(0.0104));
        assertEquals(List.of(), ping.flaws());
    }

    @ParameterizedTest
    @CsvSource({"400, 0.004", "1100, 0.008", "5200, 0.03"})
    void aMotorsWhine(double pitch, double level) {
        expectMended(Flaw.Kind.NOISE, 0.003, () -> {
            float[] samples = scene.samples();
            double now = pitch * scene.random.nextDouble(0.9, 1.1);
            for (double hertz = now; hertz < 18_000; hertz += now) {
                double phase = scene.random.nextDouble(2 * Math.PI);
                for (int i = 0; i < samples.length; i++) {
                    samples[i] += (float) (level * Math.sin(2 * Math.PI * hertz * i / Scene.RATE + phase));
                }
            }
            return samples;
        });
    }

    @ParameterizedTest
    @ValueSource(doubles = {16_000, 22_050})
    void aMicrophoneThatSamplesSlowly(double rate) {
        expectMended(
                Flaw.Kind.NARROW_BAND,
                0.006,
                () -> Scene.resample(Scene.resample(scene.samples(), rate / Scene.RATE), Scene.RATE / rate));
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.01, 0.018})
    void anAmplifierThatWakesLate(double seconds) {
        float[] played = probe.channels()[0].clone();
        Arrays.fill(played, 0, (int) (seconds * Scene.RATE), 0);
        scene.probe = Sound.mono(played, Scene.RATE);

        expectMended(Flaw.Kind.LATE_START, 0.006, scene::samples);
    }

    /** The probe as it leaves the card, before its sound has crossed to the microphone. */
    private float[] wiredCopy(int length) {
        float[] wire = new float[length];
        int start = scene.start - (int) (Scene.SPACING / Scene.SOUND * Scene.RATE);
        System.arraycopy(probe.channels()[0], 0, wire, start, probe.frames());
        return wire;
    }

    private PingEchoes expectMended(Flaw.Kind kind, double toleranceMetres, Supplier<float[]> recording) {
        EchoFinder finder = new EchoFinder(probe, EchoOptions.DEFAULT);
        PingEchoes ping = PingEchoes.rejected("not heard yet");
        for (int i = 0; i < 4; i++) {
            ping = finder.listen(Sound.mono(recording.get(), Scene.RATE));
            assertEquals(List.of(kind), ping.flaws().stream().map(Flaw::kind).toList(), ping.problem());
        }
        Expect.walls(ping, toleranceMetres, Arrays.copyOf(scene.walls, 3));
        return ping;
    }
}
