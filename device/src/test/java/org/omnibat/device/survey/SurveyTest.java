package org.omnibat.device.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.config.InputException;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sweep;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Pose;

class SurveyTest {
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    @BeforeEach
    void record() throws IOException {
        touch("Probe.WAV", "ping-0.wav", "ping-1.wav", "ping-2.wav");
    }

    @Test
    void takesEveryVisibleWavInNaturalOrderAndNothingElse() throws IOException {
        touch(
                "Ping-10.WAV",
                "ping-003.wav",
                "._ping-0.wav",
                ".ping-4.wav.tmp",
                "Thumbs.db",
                "truth.json",
                "odometry.csv~");
        Files.createDirectory(folder.resolve("old.wav"));

        List<String> ids = Survey.open(folder, warnings::add).pings().stream()
                .map(RecordedPing::id)
                .toList();

        assertEquals(List.of("ping-0", "ping-1", "ping-2", "ping-003", "Ping-10"), ids);
        assertEquals(List.of(), warnings);
    }

    @Test
    void matchesRowsByNameAndWarnsOfThoseWithoutAPing() throws IOException {
        List<RecordedPing> pings = open("ping,x,y,yaw\nPING-002.wav,2,0,0\nping-9,9,0,0\nping-0,0,1,0.5\n")
                .pings();

        assertEquals(new Pose(0, 1, 0, 0.5), pings.get(0).odometry());
        assertNull(pings.get(1).odometry());
        assertEquals(new Pose(2, 0, 0, 0), pings.get(2).odometry());
        assertWarned("row 3: \"ping-9\" has no recording");
    }

    @Test
    void theLastOfTwoRowsCounts() throws IOException {
        assertEquals(
                2,
                open("ping,x,y,yaw\nping-0,1,0,0\nping-0,2,0,0\n")
                        .pings()
                        .get(0)
                        .odometry()
                        .x());
        assertWarned("has a row already");
    }

    @Test
    void aBadRowCostsOnlyItsOwnOdometry() throws IOException {
        List<RecordedPing> pings = open("ping,x,y,yaw\nping-0,0,0,0\nping-1,oops,0,0\nping-2,1,0,0\n")
                .pings();

        assertNull(pings.get(1).odometry());
        assertEquals(1, pings.get(2).odometry().x());
        assertWarned("row 3, column 2 (x)");
    }

    @Test
    void refusesAFileOfBadRowsUnlessOdometryIsNotWanted() {
        assertThrows(InputException.class, () -> open("ping,x,y,yaw\nping-0,0,0,0,0,0,0\nping-1,0,1,0,0,0,0\n"));
        assertEquals(
                3, Survey.openWithoutOdometry(folder, warnings::add).pings().size());
    }

    @Test
    void aFileTornAnywhereNeverGivesAWrongPose() throws IOException {
        String header = "ping,x,y,z,yaw,time\n";
        String rows = "ping-0,1.25,-2.5,0,0.75,10.5\nping-1,1.25,-2.5,0,0.75,11.5\n";
        for (int length = 0; length <= rows.length(); length++) {
            for (RecordedPing ping : open(header + rows.substring(0, length)).pings()) {
                assertTrue(ping.odometry() == null || ping.odometry().equals(new Pose(1.25, -2.5, 0, 0.75)));
            }
        }
    }

    @Test
    void replayUsesTheSurveysSettingsAndCalibration() throws IOException {
        Files.write(folder.resolve("Probe.WAV"), Wav.encode(Sweep.DEFAULT.render(48_000, 0.5)));
        Files.writeString(folder.resolve("survey.toml"), "dimension = 3\ntemperature_c = 30\nchannel = 1\n");
        PipelineSetup plain =
                Survey.open(folder, warnings::add).withRightAngles().setup();
        Files.copy(
                Path.of("src/test/resources/calibration-format-1/calibration.json"),
                folder.resolve("calibration.json"));
        PipelineSetup calibrated = Survey.open(folder, warnings::add).setup();

        assertEquals(new MapperOptions(3, true), plain.mapperOptions());
        assertEquals(EchoOptions.of(30, 0.05).withChannel(1), plain.echoOptions());
        assertNotNull(calibrated.echoOptions().deviceResponse());
    }

    @Test
    void anEmptyFileIsNoOdometry() throws IOException {
        assertNull(open("").pings().get(0).odometry());
        assertWarned("empty");
    }

    @Test
    void convertsTheUnitsThatTheHeaderNames() throws IOException {
        Survey survey = open("ping;X (mm);y_cm;Yaw [°];time_ms\nping-0;1500;25;180;500\n");

        assertEquals(new Pose(1.5, 0.25, 0, Math.PI), survey.pings().get(0).odometry());
        assertEquals(Map.of("ping-0", 0.5), survey.timestamps());
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ping,x (ft),y (ft),yaw~ping-1,5,10,0.5              | false
            ping,x_in,y_in,yaw [mrad]~ping-1,60,120,500         | false
            ping,x,y,yaw~,feet,feet,rad~ping-1,5,10,0.5         | false
            ping,x,y,heading~ping-1,1.524,3.048,0.5             | false
            ping,x,y,theta~ping-1,1.524,3.048,0.5               | false
            ```csv~ping,x,y,yaw~ping-1,１.５２４,3.048,0.5~```      | false
            file,x,y,yaw~ping-1.wav,1.524,3.048,0.5             | false
            ping,x,y,yaw~0,0,0,0~1,1.524,3.048,0.5              | false
            ping,x,y,yaw~1,0,0,0~2,1.524,3.048,0.5~3,0,0,0      | true
            x,y,yaw~0,0,0~1.524,3.048,0.5~0,0,0                 | true
            """)
    void typedOdometryGivesTheCleanPose(String lines, boolean warned) throws IOException {
        Pose pose = open(lines.replace('~', '\n')).pings().get(1).odometry();

        assertEquals(1.524, pose.x(), 1e-12);
        assertEquals(3.048, pose.y(), 1e-12);
        assertEquals(0.5, pose.yaw(), 1e-12);
        assertEquals(warned, !warnings.isEmpty(), warnings::toString);
    }

    @Test
    void isoTimesAreTheTimestamps() throws IOException {
        assertEquals(
                Map.of("ping-0", 1_798_020_000.0),
                open("ping,x,y,yaw,time\nping-0,0,0,0,2026-12-23T10:00:00\n").timestamps());
    }

    @Test
    void aSpreadsheetsDaysAreNotTakenForSeconds() throws IOException {
        assertNull(open("ping,x,y,yaw,time\n0,0,0,0,46379.41667\n1,0,0,0,46379.41668\n")
                .pings()
                .get(0)
                .time());
        assertWarned("days");
    }

    @Test
    void withoutYawTheHeadingIsTheDirectionOfTravel() throws IOException {
        List<Pose> poses = open("ping,x,y\nping-0,5,0\nping-1,5,1\nping-2,4,1\n").pings().stream()
                .map(RecordedPing::odometry)
                .toList();

        assertEquals(
                List.of(new Pose(5, 0, 0, Math.PI / 2), new Pose(5, 1, 0, 3 * Math.PI / 4), new Pose(4, 1, 0, Math.PI)),
                poses);
        assertWarned("direction of travel");
    }

    @Test
    void aLogCannotPlacePingsThatHaveAFileEach() {
        assertTrue(assertThrows(InputException.class, () -> open("time,x,y,yaw\n0,0,0,0\n1,1,0,0\n"))
                .getMessage()
                .contains("one long recording"));
    }

    @Test
    void flacBesideItsWavIsNoSecondPing() throws IOException {
        touch("probe.flac", "ping-1.flac", "ping-3.FLAC");

        assertEquals(
                List.of("ping-0.wav", "ping-1.wav", "ping-2.wav", "ping-3.FLAC"),
                open("").pings().stream()
                        .map(ping -> ping.file().getFileName().toString())
                        .toList());
    }

    @Test
    void namesMillimetresAndLeavesThemToTheMapper() throws IOException {
        touch("ping-3.wav");

        Survey survey = open("ping,x,y,yaw\nping-0,0,0,0\nping-1,150,0,0\nping-2,300,10,0\nping-3,450,30,0\n");

        assertEquals(150, survey.pings().get(1).odometry().x());
        assertWarned("millimetres");
    }

    @Test
    void namesDegreesAndReadsThemSo() throws IOException {
        touch("ping-3.wav");

        Survey survey = open("ping,x,y,yaw\nping-0,0,0,0\nping-1,1,0,90\nping-2,1,1,180\nping-3,0,1,-90\n");

        assertEquals(Math.PI / 2, survey.pings().get(1).odometry().yaw(), 1e-12);
        assertWarned("degrees");
        assertEquals("odometry-heading", survey.mended().get(0).kind());
    }

    @Test
    void leavesDegreesToTheMapperInASurveyThatGoesOn() throws IOException {
        touch("ping-3.wav");
        open("ping,x,y,yaw\nping-0,0,0,0\nping-1,1,0,90\nping-2,1,1,180\nping-3,0,1,-90\n");

        Survey resumed = Survey.openToResume(folder, any -> {});

        assertEquals(90, resumed.pings().get(1).odometry().yaw());
    }

    @Test
    void warnsOfHeightsInAFlatMap() throws IOException {
        open("ping,x,y,z,yaw\nping-0,0,0,0,0\nping-1,0,0,1,0\n");

        assertWarned("dimension = 3");
    }

    @Test
    void aPingMayHaveATimeButNoPose() throws IOException {
        assertEquals(
                new RecordedPing("ping-0", folder.resolve("ping-0.wav"), null, 7.5),
                open("ping,x,y,z,yaw,time\nping-0,,,,,7.5\n").pings().get(0));
        assertEquals(List.of(), warnings);
    }

    @Test
    void withoutTimesAPingsTimestampIsItsIndex() throws IOException {
        assertEquals(
                Map.of("ping-0", 0.0, "ping-1", 1.0, "ping-2", 2.0),
                open("ping,x,y,yaw,time\nping-1,0,0,0,noon\n").timestamps());
        assertWarned("\"noon\" is not a time");
    }

    private Survey open(String odometry) throws IOException {
        Files.writeString(folder.resolve("odometry.csv"), odometry);
        return Survey.open(folder, warnings::add);
    }

    private void touch(String... names) throws IOException {
        for (String name : names) {
            Files.createFile(folder.resolve(name));
        }
    }

    private void assertWarned(String expected) {
        assertTrue(warnings.size() == 1 && warnings.get(0).contains(expected), warnings.toString());
    }
}
