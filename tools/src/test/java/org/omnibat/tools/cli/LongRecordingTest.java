package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Pose;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.SurveyFiles;

/** A simulated survey, joined into one recording with a log over time. */
class LongRecordingTest {
    private static final double PERIOD = 0.4;
    private static final double EPOCH = 1.79e9;

    @TempDir
    static Path original;

    private static Survey survey;
    private static Sound probe;

    @TempDir
    Path folder;

    @BeforeAll
    static void simulate() throws IOException {
        SurveyFiles.write(Simulator.survey(Family.RECTANGLE, 1), original.resolve("s"), () -> {});
        Survey whole = Survey.open(original.resolve("s"), Assertions::fail);
        survey = new Survey(
                whole.folder(),
                whole.settings(),
                whole.probeFile(),
                whole.pings().subList(0, 45));
        probe = Wav.read(survey.probeFile());
    }

    @Test
    void eachPingGetsItsPoseFromALogThatStartedFirst() throws IOException {
        record(1.5);
        log(-3.4);

        List<RecordedPing> pings = Survey.open(folder, Assertions::fail).pings();

        assertEquals(survey.pings().size(), pings.size());
        assertEquals("drive-007", pings.get(7).id());
        for (int i = 0; i < pings.size(); i++) {
            assertEquals(EPOCH + i * PERIOD, pings.get(i).time(), PERIOD / 4);
            assertEquals(
                    0,
                    pings.get(i)
                            .odometry()
                            .position()
                            .distanceTo(poseAt(i * PERIOD).position()),
                    0.05);
        }
    }

    @Test
    void flacWithALateLogAndARepeatedProbeIsMapped() throws Exception {
        record(0.1);
        log(3);
        float[] played = new float[(int) (140 * probe.rate())];
        for (int at = 0; at + probe.frames() < played.length; at += (int) (PERIOD * probe.rate())) {
            System.arraycopy(probe.channels()[0], 0, played, at, probe.frames());
        }
        Files.write(folder.resolve("probe.wav"), Wav.encode(Sound.mono(played, probe.rate()), Wav.Depth.PCM_16));
        assertEquals(
                0,
                new ProcessBuilder("flac", "-s", "--delete-input-file", "drive.wav", "probe.wav")
                        .directory(folder.toFile())
                        .start()
                        .waitFor());

        Invocation run = Invocation.of("map", folder, "--out", folder.resolve("out"));

        assertEquals(0, run.status(), run.err());
        assertTrue(run.err().contains("no pose at the time of drive-000 and 7 other pings"), run.err());
        List<String> trajectory = Files.readAllLines(folder.resolve("out/trajectory.tum"));
        double last = Double.parseDouble(trajectory.get(trajectory.size() - 1).split(" ", -1)[0]);
        assertEquals(EPOCH + (survey.pings().size() - 1) * PERIOD, last, PERIOD / 4);
    }

    @Test
    void aRecordingTooLongForTheHeapIsListedAndKnocksBeforeItAreNoPings() throws IOException {
        record(130);

        Invocation run = Invocation.of("echoes", "--probe", folder.resolve("probe.wav"), folder, "--json");

        assertEquals(
                survey.pings().size(),
                run.out()
                        .lines()
                        .filter(line -> line.matches(".*\"usable\": ?true.*"))
                        .count());
        assertEquals(survey.pings().size(), run.out().lines().count());
    }

    @Test
    void aRecordingWithItsOwnRowStaysOneWaypoint() throws IOException {
        record(0.1);
        Files.writeString(folder.resolve("odometry.csv"), "ping,x,y,yaw\ndrive,0,0,0\n");

        List<RecordedPing> pings = Survey.open(folder, Assertions::fail).pings();

        assertEquals(1, pings.size());
        assertNull(pings.get(0).span());
    }

    /** The sweeps are a period apart, and the first is this long after the start. */
    private void record(double silentSeconds) throws IOException {
        int rate = (int) probe.rate();
        float[] samples =
                new float[(int) ((silentSeconds + PERIOD * (survey.pings().size() + 1)) * rate)];
        Random random = new Random(1);
        for (int i = 0; i < (silentSeconds - 10) * rate; i++) {
            samples[i] = (float) random.nextGaussian(0, i % (7 * rate) < 200 ? 0.1 : 1e-4);
        }
        EchoFinder finder = new EchoFinder(probe, EchoOptions.DEFAULT);
        for (int i = 0; i < survey.pings().size(); i++) {
            Sound ping = Wav.read(survey.pings().get(i).file());
            double start =
                    silentSeconds + i * PERIOD - finder.directSoundSeconds(ping).orElseThrow();
            System.arraycopy(ping.channels()[0], 0, samples, (int) (start * rate), ping.frames());
        }
        Files.write(folder.resolve("drive.wav"), Wav.encode(Sound.mono(samples, rate), Wav.Depth.PCM_16));
        for (String name : List.of(Survey.PROBE, Survey.SETTINGS)) {
            Files.copy(survey.folder().resolve(name), folder.resolve(name));
        }
    }

    /** In seconds from the first ping. */
    private void log(double start) throws IOException {
        List<String> rows = new ArrayList<>();
        for (double time = start; time < PERIOD * survey.pings().size(); time += 0.05) {
            Pose pose = poseAt(time);
            rows.add(String.format(
                    Locale.ROOT,
                    "%.3f %.4f %.4f 0 0 0 %.6f %.6f",
                    EPOCH + time,
                    pose.x(),
                    pose.y(),
                    Math.sin(pose.yaw() / 2),
                    Math.cos(pose.yaw() / 2)));
        }
        Files.write(folder.resolve("odometry.tum"), rows);
    }

    private static Pose poseAt(double time) {
        double index = Math.max(0, Math.min(survey.pings().size() - 1, time / PERIOD));
        Pose a = survey.pings().get((int) index).odometry();
        Pose b = survey.pings().get((int) Math.ceil(index)).odometry();
        double share = index % 1;
        return new Pose(
                a.x() + share * (b.x() - a.x()),
                a.y() + share * (b.y() - a.y()),
                0,
                a.yaw() + share * Math.IEEEremainder(b.yaw() - a.yaw(), 2 * Math.PI));
    }
}
