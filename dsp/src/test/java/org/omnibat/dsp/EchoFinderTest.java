package org.omnibat.dsp;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class EchoFinderTest {
    private final Scene scene = new Scene(1);

    @Test
    void rangesAreUnbiasedAndScatterAsSigmaSays() {
        EchoFinder finder = scene.finder();
        DoubleSummaryStatistics errors = new DoubleSummaryStatistics();
        DoubleSummaryStatistics squaredScores = new DoubleSummaryStatistics();
        for (int i = 0; i < 40; i++) {
            Arrays.setAll(scene.walls, wall -> 0.6 + wall + 0.8 * scene.random.nextDouble());
            PingEchoes ping = finder.listen(scene.ping());
            for (double wall : scene.walls) {
                Echo echo = Expect.nearest(ping, wall);
                errors.accept(echo.range() - wall);
                squaredScores.accept(Math.pow((echo.range() - wall) / echo.sigma(), 2));
            }
        }
        assertEquals(0, errors.getAverage(), 0.0002);
        assertTrue(errors.getMin() > -0.002 && errors.getMax() < 0.002, errors::toString);
        assertTrue(squaredScores.getAverage() > 0.05 && squaredScores.getAverage() < 1.5, squaredScores::toString);
    }

    @Test
    void aWallHasItsReflectionAsStrengthNearAndFar() {
        scene.reverberation = 0;
        PingEchoes ping = scene.warmFinder().listen(scene.ping());
        for (double wall : scene.walls) {
            assertEquals(Scene.REFLECTION, Expect.nearest(ping, wall).strength(), 0.12);
        }
    }

    @ParameterizedTest
    @ValueSource(doubles = {0, 2e-4})
    void aDryRoomGivesNoRingingOrSidelobesAsClearEchoes(double noise) {
        scene.reverberation = 0;
        scene.noise = noise;
        PingEchoes ping = scene.finder().listen(scene.ping());
        Expect.walls(ping, 0.001, scene.walls);
        List<Echo> clear = ping.echoes().stream()
                .filter(echo -> echo.salience() > 3 && echo.strength() > 0.1)
                .toList();
        assertEquals(scene.walls.length, clear.size(), clear::toString);
    }

    @ParameterizedTest
    @ValueSource(doubles = {0.012, 0.018, 0.025, 0.04})
    void aWallIsToldFromItsTwinByTheFloor(double behind) {
        scene.walls = new double[] {0.8, 1.5, 1.5 + behind, 2.3, 3.1};
        Expect.walls(scene.warmFinder().listen(scene.ping()), 0.002, scene.walls);
    }

    @Test
    void aParkedDeviceKeepsItsFloorAndWalls() {
        scene.walls = new double[] {0.14, 0.5, 2.4};
        EchoFinder finder = scene.finder();
        Sound same = scene.ping();
        for (int i = 0; i < 60; i++) {
            Expect.walls(finder.listen(same), 0.004, scene.walls);
        }
    }

    @Test
    void aCalibratedResponseRemovesALateChassisEcho() {
        scene.chassis = new double[][] {{0.002, 0.1}};
        double phantom = EchoOptions.DEFAULT.rangeAt(0.002);
        Sound ping = scene.ping();
        Expect.walls(scene.finder().listen(ping), 0.002, phantom);

        EchoOptions calibrated = EchoOptions.DEFAULT.withDeviceResponse(scene.deviceResponse());
        PingEchoes heard = new EchoFinder(scene.probe, calibrated).listen(ping);
        Expect.walls(heard, 0.002, scene.walls);
        assertTrue(heard.echoes().stream().noneMatch(echo -> echo.range() < 0.6 && echo.strength() > 0.15));
    }

    @Test
    void temperatureAndOffsetMoveTheRanges() {
        EchoOptions cold = EchoOptions.of(0, Scene.SPACING).withRangeOffset(0.01);
        Expect.walls(new EchoFinder(scene.probe, cold).listen(scene.ping()), 0.002, 1.7 * 331.3 / 343.2 + 0.01);
    }

    @Test
    void theDirectPathIsPartOfTheGeometry() {
        // A 3-4-5 triangle: the echo travels 5 m, of which the direct sound's 3 m are not in the delay.
        assertEquals(2, EchoOptions.of(20, 3).rangeAt(2 / Scene.SOUND), 1e-9);
    }

    @ParameterizedTest
    @EnumSource(Sweep.Shape.class)
    void everyShapeWorksUpAndDown(Sweep.Shape shape) {
        for (Sweep sweep : List.of(new Sweep(shape, 1000, 15_000, 0.1), new Sweep(shape, 15_000, 1000, 0.1))) {
            scene.probe = sweep.render(Scene.RATE, 0.3);
            Expect.walls(scene.finder().listen(scene.ping()), 0.004, 0.9, 1.7, 2.6);
        }
    }

    @ParameterizedTest
    @CsvSource({"18000, 22000, 0.04, 48000", "9000, 12000, 0.002, 32000", "20000, 40000, 0.02, 96000"})
    void otherBandsAndLengthsWork(double low, double high, double seconds, double rate) {
        scene.probe = new Sweep(Sweep.Shape.LINEAR, low, high, seconds).render(rate, 0.3);
        Expect.walls(scene.warmFinder().listen(scene.ping()), 0.015, 0.9, 1.7);
    }

    @Test
    void silenceAroundTheProbeChangesNothing() {
        float[] padded = new float[48_000];
        System.arraycopy(scene.probe.channels()[0], 0, padded, 240, scene.probe.frames());
        EchoFinder finder =
                new EchoFinder(new Sound(new float[][] {new float[48_000], padded}, Scene.RATE), EchoOptions.DEFAULT);
        Sound ping = scene.ping();
        assertEquals(scene.finder().listen(ping).echoes(), finder.listen(ping).echoes());
        assertEquals(
                (scene.start - 240) / Scene.RATE,
                finder.directSoundSeconds(ping).orElseThrow(),
                0.001);
    }

    @Test
    void smearedEchoesBecomeOneCandidateEachWithAWideSigma() {
        scene.smearSeconds = 0.0007;
        scene.reverberation = 0;
        scene.walls = new double[] {0.9, 1.3, 1.7, 2.1, 2.6, 3.2, 3.8};
        PingEchoes ping = scene.warmFinder().listen(scene.ping());
        Expect.walls(ping, 0.04, scene.walls);
        assertTrue(Expect.nearest(ping, 1.7).sigma() > 0.015);
        assertEquals(
                1,
                ping.echoes().stream()
                        .filter(echo -> Math.abs(echo.range() - 1.7) < 0.06)
                        .count());
    }

    @Test
    void aLongRecordingYieldsEachPingInOrder() {
        int period = 12_000;
        float[] all = new float[20 * period];
        for (int i = 0; i < 20; i++) {
            scene.walls[0] = 0.6 + 0.04 * i;
            float[] one = scene.samples();
            System.arraycopy(one, 0, all, i * period, one.length);
        }
        List<PingEchoes> pings = scene.finder().listenToAll(Sound.mono(all, Scene.RATE));
        assertEquals(20, pings.size());
        for (int i = 0; i < 20; i++) {
            Expect.walls(pings.get(i), 0.002, 0.6 + 0.04 * i);
        }
        Expect.walls(scene.finder().listen(Sound.mono(all, Scene.RATE)), 0.002, 1.7, 2.6);
    }

    @Test
    void theProfilePeaksAtTheWall() {
        EchoProfile profile = scene.finder().listen(scene.ping()).profile();
        assertTrue(profile.salience().length * profile.stepMetres() > 10);
        assertTrue(profile.salience()[(int) (1.705 / profile.stepMetres())] > 5);
        assertTrue(profile.salience()[(int) (1.405 / profile.stepMetres())] < 4);
    }

    @Test
    void anUnusableProbeIsRefusedByName() {
        assertRefused("silent", Sound.mono(new float[100], Scene.RATE));
        assertRefused("spans only", new Sweep(Sweep.Shape.LINEAR, 1000, 1100, 0.5).render(Scene.RATE, 0.3));
        float[] endless = new float[1_600_000];
        Arrays.fill(endless, 1);
        assertRefused("limit", Sound.mono(endless, Scene.RATE));
    }

    private static void assertRefused(String words, Sound probe) {
        String message = assertThrows(IllegalArgumentException.class, () -> new EchoFinder(probe, EchoOptions.DEFAULT))
                .getMessage();
        assertTrue(message.contains(words), message);
    }
}
