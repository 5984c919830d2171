package org.omnibat.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class SpoiledPingTest {
    private static final int SWEEP = 1920;

    private final Scene scene = new Scene(3);

    @Test
    void soundPingsAreNeverRejected() {
        EchoFinder finder = scene.finder();
        for (int i = 0; i < 100; i++) {
            Arrays.setAll(scene.walls, wall -> scene.random.nextDouble(0.2, 6));
            scene.noise = scene.random.nextDouble(1e-5, 3e-3);
            PingEchoes ping = finder.listen(scene.ping());
            assertTrue(ping.usable(), ping::problem);
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {20, 50, 120})
    void anEchoThatIsTheLouderInHalfTheBandIsNoLoss(int lag) {
        float[] samples = scene.samples();
        for (int i = scene.start + SWEEP + lag; i > scene.start + SWEEP / 2; i--) {
            double rise = Math.min(1, (i - scene.start - SWEEP / 2) / 200.0);
            samples[i] += (float) (2 * rise * samples[i - lag]);
        }

        PingEchoes ping = scene.finder().listen(Sound.mono(samples, Scene.RATE));

        assertTrue(ping.usable(), ping::problem);
    }

    @Test
    void aSilentSpeaker() {
        float[] hiss = new float[8000];
        Expect.rejected(listen(hiss), "silent");
        addNoise(hiss, 0, 0.01, Double.POSITIVE_INFINITY);
        Expect.rejected(listen(hiss), "the probe is not in the recording");
        assertTrue(
                scene.finder().directSoundSeconds(Sound.mono(hiss, Scene.RATE)).isEmpty());
    }

    @Test
    void anotherProbe() {
        EchoFinder finder = scene.finder();
        scene.probe = new Sweep(Sweep.Shape.LINEAR, 16_000, 2000, 0.04).render(Scene.RATE, 0.3);
        Expect.rejected(finder.listen(scene.ping()), "the probe is not in the recording");
    }

    @ParameterizedTest
    @ValueSource(ints = {400, 1500, 2600})
    void aBang(int afterStart) {
        float[] samples = scene.samples();
        addNoise(samples, scene.start + afterStart, 0.5, 900);
        Expect.rejected(listen(samples), "loud noise");
    }

    @Test
    void noiseThatStaysIsAcceptedAgain() {
        EchoFinder finder = scene.warmFinder();
        scene.noise = 0.06;
        Expect.rejected(finder.listen(scene.ping()), "loud noise");
        for (int i = 0; i < 4; i++) {
            finder.listen(scene.ping());
        }
        assertTrue(finder.listen(scene.ping()).usable());
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.0004, 0.001, 0.003, 0.008})
    void samplesLostDuringTheSweep(double seconds) {
        int caught = 0;
        for (int i = 0; i < 20; i++) {
            float[] samples = scene.samples();
            int at = scene.start + scene.random.nextInt(SWEEP / 10, SWEEP * 4 / 5);
            String problem = scene.finder()
                    .listen(without(samples, at, (int) (seconds * Scene.RATE)))
                    .problem();
            caught += "samples were lost during the sweep".equals(problem) ? 1 : 0;
        }
        assertTrue(caught >= 18, "caught " + caught);
    }

    @Test
    void samplesLostFromASweepThatLeavesNoRoomForAClick() {
        scene.probe = new Sweep(Sweep.Shape.LINEAR, 2000, 22_000, 0.04).render(Scene.RATE, 0.3);
        float[] samples = scene.samples();
        Expect.rejected(scene.finder().listen(without(samples, scene.start + SWEEP / 2, 20)), "lost during the sweep");
    }

    @Test
    void mostLossesDuringTheEchoes() {
        scene.noise = 5e-5;
        int caught = 0;
        for (int i = 0; i < 20; i++) {
            float[] samples = scene.samples();
            int at = scene.start + SWEEP + scene.random.nextInt(100, 1000);
            caught += "samples were lost during the echoes"
                            .equals(scene.finder()
                                    .listen(without(samples, at, 128))
                                    .problem())
                    ? 1
                    : 0;
        }
        assertTrue(caught >= 14, "caught " + caught);
    }

    @Test
    void aGapThatTheDriverFilledWithSilence() {
        float[] samples = scene.samples();
        Arrays.fill(samples, scene.start + SWEEP + 500, scene.start + SWEEP + 520, 0);
        Expect.rejected(listen(samples), "lost during the echoes");
    }

    @Test
    void aTickInEveryPingStopsCountingAsALoss() {
        EchoFinder finder = scene.finder();
        for (int i = 0; i < 30; i++) {
            float[] samples = scene.samples();
            samples[scene.start + 1000] += 0.1f;
            assertEquals(i >= 3, finder.listen(Sound.mono(samples, Scene.RATE)).usable());
        }
    }

    @Test
    void heavyClipping() {
        float[] samples = scene.samples();
        for (int i = 0; i < samples.length; i++) {
            samples[i] = Math.max(-1, Math.min(1, 20 * samples[i]));
        }
        Expect.rejected(listen(samples), "clipped");
    }

    @Test
    void aRecordingCutOffAtEitherEnd() {
        float[] samples = scene.samples();
        for (int length : new int[] {0, 1, 1500, scene.start + SWEEP}) {
            Expect.rejected(listen(Arrays.copyOf(samples, length)), "cut off");
        }
        Expect.rejected(listen(Arrays.copyOfRange(samples, scene.start + 300, samples.length)), "cut off");
    }

    @Test
    void aRateTooLowForTheProbe() {
        Expect.rejected(scene.finder().listen(Sound.mono(new float[4000], 4000)), "record at a higher rate");
    }

    @Test
    void noProbeOrRecordingMakesItThrowOrGiveNonsense() {
        Random random = new Random(4);
        for (int i = 0; i < 150; i++) {
            double rate = new double[] {8000, 16_000, 44_100, 96_000}[random.nextInt(4)];
            double low = random.nextDouble(20, rate / 2 - 900);
            double high = random.nextDouble(low + 800, rate / 2);
            Sweep.Shape shape = random.nextBoolean() ? Sweep.Shape.LINEAR : Sweep.Shape.EXPONENTIAL;
            scene.probe = new Sweep(shape, low, high, Math.exp(random.nextDouble(-7, -2))).render(rate, 0.3);
            scene.reverberation = 0;
            scene.noise = random.nextBoolean() ? 0 : Math.exp(random.nextDouble(-12, 0));
            float[] whole = scene.samples();
            float[] samples = Arrays.copyOf(whole, random.nextInt(1, 2 * whole.length));
            samples[random.nextInt(samples.length)] = new float[] {0, 1, 1e30f, Float.NaN}[random.nextInt(4)];
            for (PingEchoes ping : scene.finder().listenToAll(Sound.mono(samples, rate))) {
                for (Echo echo : ping.echoes()) {
                    assertTrue(
                            echo.range() > 0 && echo.sigma() > 0 && Double.isFinite(echo.strength() + echo.salience()),
                            echo::toString);
                }
            }
        }
    }

    private PingEchoes listen(float[] samples) {
        return new Scene(0).warmFinder().listen(Sound.mono(samples, Scene.RATE));
    }

    private void addNoise(float[] samples, int from, double level, double decaySamples) {
        for (int i = from; i < samples.length; i++) {
            samples[i] += (float) (level * scene.random.nextGaussian() * Math.exp((from - i) / decaySamples));
        }
    }

    private static Sound without(float[] samples, int from, int count) {
        float[] rest = Arrays.copyOf(samples, samples.length - count);
        System.arraycopy(samples, from + count, rest, from, rest.length - from);
        return Sound.mono(rest, Scene.RATE);
    }
}
