package org.omnibat.tools.calibration;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.tools.calibration.Rig.calibrate;
import static org.omnibat.tools.calibration.Rig.succeeded;

import java.util.concurrent.CompletableFuture;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ObjIntConsumer;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;
import org.omnibat.device.DeviceException;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.Take;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.CalibrationReport;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.SimulatedSonar;
import org.omnibat.tools.sim.room.RoomBuilder;
import org.omnibat.tools.sim.sound.Hardware;

/** Calibration is told nothing of the simulated hardware, and must find it out. */
class DeviceCalibrationTest {
    @Test
    void findsTheChannelLatencyClockAndBand() {
        Hardware hidden = new Hardware(2)
                .channels(0, 1)
                .latency(0.31, 0.01)
                .clockPpm(-700)
                .band(4000, 10_000);

        Calibration found = succeeded(calibrate(sonar(hidden), ""));

        assertEquals(1, found.channel());
        assertEquals(0.31, found.latencySeconds(), 0.006);
        assertEquals(0.01 / Math.sqrt(3), found.jitterSeconds(), 0.003);
        assertEquals(-700, 1e6 * (found.clockRatio() - 1), 2);
        // The simulated band's edges are 12 dB down, and the usable band ends about 20 dB down.
        assertEquals(3400, found.lowHertz(), 600);
        assertEquals(11_800, found.highHertz(), 1800);
    }

    @Test
    void measuresAVeryQuietMicrophoneUnderALargeOffset() {
        Hardware hidden = new Hardware(6).gain(0.003).noiseRms(3e-6).offset(0.2).clockPpm(1000);

        CalibrationReport report = calibrate(sonar(hidden), "[probe]\nlow_hz = 500\nhigh_hz = 20000");

        assertEquals(20 * Math.log10(3e-6), succeeded(report).noiseDecibels(), 1.5);
        assertEquals(1000, 1e6 * (report.calibration().clockRatio() - 1), 2);
        assertEquals(0.025, report.calibration().latencySeconds(), 0.0005);
        assertTrue(report.verdict().startsWith("The device is good. Expected range: "), report.verdict());
    }

    @Test
    void choosesTheHighestLevelThatDoesNotClip() {
        Sonar sonar = sonar(new Hardware(3).gain(2));

        double level = succeeded(calibrate(sonar, "")).level();

        assertTrue(peakAt(sonar, level) < 0.8);
        assertTrue(peakAt(sonar, 2 * level) > 0.8);
    }

    @Test
    void keepsBelowDistortionAndWarnsOfAChosenLevelThatDoesNot() {
        CalibrationReport report = calibrate(sonar(new Hardware(4).distortion(0.5)), "[audio]\nlevel = 0.6");

        // The second harmonic is 0.5 * level / 2 of the sweep, for the half of it whose harmonic is in the band.
        assertEquals(0.15, succeeded(report).level(), 1e-9);
        assertTrue(report.verdict().contains("distorts at your audio.level"), report.verdict());
    }

    @Test
    void theOwnResponseUncoversANearWallBehindARingingSpeaker() {
        SimulatedSonar sonar = Rig.sonar(new Hardware(5).ringingSeconds(0.002), 20);
        Calibration found = succeeded(calibrate(sonar, ""));
        sonar.place(Rig.facingWallAt(0.7), Vector3.ZERO);
        Sound probe = Sweep.DEFAULT.render(sonar.rate(), found.level());
        Sound recording = sonar.playAndWait(probe, 0.2).recording();

        double before = salienceAt(0.7, new EchoFinder(probe, EchoOptions.DEFAULT).listen(recording));
        double after = salienceAt(0.7, new EchoFinder(probe, found.applyTo(EchoOptions.DEFAULT)).listen(recording));

        assertTrue(after > 10 && after > 2 * before, before + " before, " + after + " after");
    }

    @Test
    void aHardWallIsHeardAtTheExpectedRangeButNotClearlyAtThreeTimesThat() {
        Hardware noisy = new Hardware(10).noiseRms(0.012);
        Calibration found = succeeded(calibrate(sonar(noisy), ""));
        Sound probe = Sweep.DEFAULT.render(noisy.rate(), found.level());
        DoubleUnaryOperator salience = metres -> {
            Sonar facing = new SimulatedSonar(RoomBuilder.loneWall(metres), noisy, 20, new Pose(0, 0, 0, 0));
            EchoFinder finder = new EchoFinder(probe, found.applyTo(EchoOptions.DEFAULT));
            return DoubleStream.generate(() -> salienceAt(
                            metres, finder.listen(facing.playAndWait(probe, 0.2).recording())))
                    .limit(5)
                    .average()
                    .orElseThrow();
        };

        assertTrue(salience.applyAsDouble(found.expectedRangeMetres()) > 3);
        assertTrue(salience.applyAsDouble(3 * found.expectedRangeMetres()) < 3);
    }

    @Test
    void noticesAutomaticGainEvenWhenOnlyLoudSoundMovesIt() {
        assertFails(sonar(new Hardware(5).automaticGain()), "automatic gain");
        assertFails(sonar(new Hardware(5).automaticGain().gain(0.08)), "automatic gain");
    }

    @Test
    void noticesEchoCancellation() {
        assertFails(
                new Altered(new Hardware(7), (samples, take) -> {
                    for (int i = 0; i < samples.length; i++) {
                        samples[i] *= (float) (0.1 + 0.9 * Math.exp(-take / 2.0));
                    }
                }),
                "turn off echo cancellation");
    }

    @Test
    void namesACodecAtTheWrongRate() {
        assertFails(sonar(new Hardware(8).clockPpm(1e6 / 3)), "records at 64.0 kHz");
    }

    @Test
    void namesACodecThatIsTooFastOnBothSidesWhichNoRecordingShows() {
        Sonar hasty = new Altered(new Hardware(8), (samples, take) -> {}) {
            @Override
            public double measuredRate() {
                return 64_100;
            }
        };

        assertFails(hasty, "runs at about 64 kHz when asked for 48.0");
    }

    @Test
    void doubtsAMicrophoneThatHearsNoNoiseAtAll() {
        assertTrue(calibrate(sonar(new Hardware(9).noiseRms(0)), "").verdict().contains("not a copy of the output"));
    }

    @Test
    void saysWhenNothingIsHeard() {
        assertFails(sonar(new Hardware(9).channels(0, 0)), "does not hear the speaker");
        assertFails(sonar(new Hardware(9).gain(0).noiseRms(0)), "does not hear the speaker");
    }

    @Test
    void aCardThatIsUnpluggedMidwayIsAFailureNotAnException() {
        assertFails(
                new Altered(new Hardware(1), (samples, take) -> {
                    if (take == 4) {
                        throw new DeviceException("the sound card stopped playing");
                    }
                }),
                "stopped playing");
    }

    @Test
    void lostSamplesInSomeRecordingsChangeNothing() {
        Sonar lossy = new Altered(new Hardware(1).clockPpm(200), (samples, take) -> {
            if (take % 4 == 0) {
                System.arraycopy(samples, 8200, samples, 8000, samples.length - 8200);
            }
        });

        Calibration found = succeeded(calibrate(lossy, ""));

        assertEquals(200, 1e6 * (found.clockRatio() - 1), 2);
        assertEquals(0.7, found.level());
    }

    private static Sonar sonar(Hardware hardware) {
        return Rig.sonar(hardware, 20);
    }

    /** A sonar whose recordings, counted from 0, are changed before they are handed over. */
    private static class Altered implements Sonar {
        private final Sonar plain;
        private final ObjIntConsumer<float[]> change;
        private int takes;

        Altered(Hardware hardware, ObjIntConsumer<float[]> change) {
            this.plain = sonar(hardware);
            this.change = change;
        }

        @Override
        public double rate() {
            return plain.rate();
        }

        @Override
        public CompletableFuture<Take> play(Sound probe, double listenSeconds) {
            Take take = plain.playAndWait(probe, listenSeconds);
            change.accept(take.recording().channels()[0], takes++);
            return CompletableFuture.completedFuture(take);
        }
    }

    private static double salienceAt(double metres, PingEchoes heard) {
        return heard.echoes().stream()
                .filter(echo -> Math.abs(echo.range() - metres) < 0.01)
                .mapToDouble(Echo::salience)
                .max()
                .orElse(0);
    }

    private static double peakAt(Sonar sonar, double level) {
        double peak = 0;
        for (float sample : sonar.playAndWait(Sweep.DEFAULT.render(sonar.rate(), level), 0.1)
                .recording()
                .channels()[0]) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }

    private static void assertFails(Sonar sonar, String cause) {
        CalibrationReport report = calibrate(sonar, "");
        assertNull(report.calibration(), report.verdict());
        assertTrue(report.verdict().contains(cause), report.verdict());
    }
}
