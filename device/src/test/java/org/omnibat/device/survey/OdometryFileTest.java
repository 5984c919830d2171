package org.omnibat.device.survey;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.omnibat.config.InputException;
import org.omnibat.device.survey.OdometryFile.Entry;
import org.omnibat.slam.Pose;

class OdometryFileTest {
    private static final String ROS_POSE = Stream.of(
                    "position.x",
                    "position.y",
                    "position.z",
                    "orientation.x",
                    "orientation.y",
                    "orientation.z",
                    "orientation.w")
            .map(name -> "field.pose.pose." + name)
            .collect(joining(","));

    private final Random random = new Random(5);
    private final List<String> warnings = new ArrayList<>();

    @TempDir
    Path folder;

    /** A row is formatted from: 1 seconds, 2 nanoseconds, 3 x, 4 y, 5 yaw, 6 qz, 7 qw, 8 ISO time, 9 degrees. */
    enum Kind {
        ROS_1(
                "%time,field.header.seq,field.header.stamp,field.header.frame_id,field.child_frame_id," + ROS_POSE
                        + ",field.twist.twist.linear.x\n",
                "1,7,%1$d%2$09d,odom,base_link,%3$s,%4$s,0.0,0.0,0.0,%6$s,%7$s,0.6"),
        ROS_1_UNSTAMPED("%time,field.header.stamp," + ROS_POSE + "\n", "%1$d%2$09d,0,%3$s,%4$s,0,0,0,%6$s,%7$s"),
        ROS_1_POSE_2D("%time,field.x,field.y,field.theta\n", "%1$d%2$09d,%3$s,%4$s,%5$s"),
        ROS_2(
                "WARNING: topic [/odom] does not appear to be published yet\n",
                "%1$d,%2$d,odom,base_link,%3$s,%4$s,0.0,0.0,0.0,%6$s,%7$s" + ",0.0".repeat(78)),
        ROS_2_POSE("", "%1$d,%2$d,,%3$s,%4$s,0.0,0.0,0.0,%6$s,%7$s"),
        TUM("# odometry\n", "%1$d.%2$09d %3$s %4$s 0 0 0 %6$s %7$s"),
        TUM_WITH_HEADER("# timestamp tx ty tz qx qy qz qw\n", "%1$d.%2$09d %3$s %4$s 0 0 0 %6$s %7$s"),
        SECONDS("t,x,y,theta\n", "%1$d.%2$09d,%3$s,%4$s,%5$s"),
        NANOSECONDS_UNNAMED("timestamp,pos_x,pos_y,heading\n", "%1$d%2$09d,%3$s,%4$s,%5$s"),
        ISO("Time;X [m];Y [m];Yaw [deg]\n", "%8$s;%3$s;%4$s;%9$s");

        private final String head;
        private final String row;

        Kind(String head, String row) {
            this.head = head;
            this.row = row;
        }

        String line(Instant time, Pose pose) {
            return String.format(
                    Locale.ROOT,
                    row + "\n",
                    time.getEpochSecond(),
                    time.getNano(),
                    pose.x(),
                    pose.y(),
                    pose.yaw(),
                    Math.sin(pose.yaw() / 2),
                    Math.cos(pose.yaw() / 2),
                    time.atOffset(ZoneOffset.ofHours(2)),
                    Math.toDegrees(pose.yaw()));
        }
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void eachKindOfLogGivesItsTimesAndPoses(Kind kind) throws IOException {
        List<Pose> poses = IntStream.range(0, 40).mapToObj(i -> anyPose()).toList();
        List<Instant> times = IntStream.range(0, 40)
                .mapToObj(
                        i -> Instant.ofEpochSecond(1_790_000_000L + i, i % 4 == 0 ? i : random.nextInt(1_000_000_000)))
                .toList();

        List<Entry> read = read(kind.head
                + IntStream.range(0, 40)
                        .mapToObj(i -> kind.line(times.get(i), poses.get(i)))
                        .collect(joining()));

        assertEquals(40, read.size());
        for (int i = 0; i < 40; i++) {
            assertEquals(
                    Duration.between(Instant.EPOCH, times.get(i)).toNanos() / 1e9,
                    read.get(i).time(),
                    1e-6);
            assertEquals(poses.get(i).position(), read.get(i).pose().position());
            assertEquals(poses.get(i).yaw(), read.get(i).pose().yaw(), 1e-12);
        }
        assertEquals(List.of(), warnings);
    }

    @ParameterizedTest
    @EnumSource(Kind.class)
    void aDamagedLogIsReadOrRefusedInOneLine(Kind kind) throws IOException {
        String clean = kind.head + kind.line(Instant.ofEpochSecond(1_790_000_000, 5), anyPose());
        String letters = ",; \n\"-.:eT9x%";
        int refused = 0;
        for (int trial = 0; trial < 60; trial++) {
            StringBuilder text = new StringBuilder(clean);
            for (int slips = 1 + random.nextInt(6); slips > 0; slips--) {
                text.setCharAt(random.nextInt(text.length()), letters.charAt(random.nextInt(letters.length())));
            }
            try {
                assertTrue(read(text.toString()).stream()
                        .allMatch(row -> row.time() == null || Double.isFinite(row.time())));
            } catch (InputException refusal) {
                assertTrue(refusal.getMessage().matches(".*odometry\\.csv.+"), refusal.getMessage());
                refused++;
            }
        }
        assertTrue(refused > 10, "refused " + refused);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time    | 2026-12-23T10:00:01           | 1798020001
            time    | 2026-12-23 10:00:01.25Z       | 1798020001.25
            time    | 2026-12-23T11:00:01,5+01:00   | 1798020001.5
            time    | 20261223T050001-0500          | 1798020001
            time    | 10:00:01.5                    | 36001.5
            time    | 1798020001250                 | 1798020001.25
            time_ms | 1250                          | 1.25
            millis  | 1250                          | 1.25
            %time   | 1250000000                    | 1.25
            """)
    void timesAreReadAsTheyAreWritten(String name, String cell, double seconds) throws IOException {
        assertEquals(
                seconds, read("x;y;" + name + "\n0;0;" + cell + "\n").get(0).time(), 1e-6);
    }

    @Test
    void aTimeOfDayGoesOnPastMidnight() throws IOException {
        assertEquals(
                86_401, read("time,x,y\n23:59:59,0,0\n00:00:01,0,0\n").get(1).time());
    }

    @Test
    void aTiltedRobotKeepsItsHeading() throws IOException {
        // Yaw 90°, then pitch 60°.
        double cos = Math.sqrt(3.0 / 8);
        double sin = Math.sqrt(1.0 / 8);

        assertEquals(
                Math.PI / 2,
                read("0 0 0 0 " + -sin + " " + sin + " " + cos + " " + cos)
                        .get(0)
                        .pose()
                        .yaw(),
                1e-12);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            time,x,y~12/23/2026 10:00,0,0             | is not a time
            time,x,y~2026-02-30T10:00:00,0,0          | is not a time
            0.0,1,2,0.5~0.1,1,2,0.5                   | needs a header row
            ping,x (ft),y,yaw~p,0,0,0                 | name it for each
            ping,x_deg,y,yaw~p,0,0,0                  | wrong kind of unit
            t,child_frame_id,x,y~0,a,0,0~1,b,0,0      | several frames
            """)
    void whatCouldBeMisreadIsRefused(String lines, String expected) {
        String message = assertThrows(InputException.class, () -> read(lines.replace('~', '\n') + "\n"))
                .getMessage();

        assertTrue(message.contains(expected), message);
    }

    @Test
    void aLongLogIsReadInPartsAndThinned() throws IOException {
        String rows = IntStream.range(0, 90_000)
                .mapToObj(i -> i * 10 + "," + (i == 89_990 ? "oops" : i) + ",0\r\n")
                .collect(joining());
        Path file =
                Files.writeString(folder.resolve("odometry.csv"), "time_ms,x,y\r\n" + rows, StandardCharsets.UTF_16);

        List<Entry> read = new OdometryFile(file, warnings::add).entries();

        assertTrue(read.size() < 60_000 && read.get(read.size() - 1).time() > 899);
        assertTrue(read.stream().allMatch(entry -> entry.pose().x() == entry.row() - 2));
        assertTrue(warnings.size() == 1 && warnings.get(0).contains("row 89992, column 2"), warnings::toString);
    }

    private Pose anyPose() {
        return new Pose(random.nextDouble(-9, 9), random.nextDouble(-9, 9), 0, random.nextDouble(-3, 3));
    }

    private List<Entry> read(String text) throws IOException {
        return new OdometryFile(Files.writeString(folder.resolve("odometry.csv"), text), warnings::add).entries();
    }
}
