package org.omnibat.device.sync;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Pose;

/** A robot in a room of 7 by 5 m whose walls are heard only by way of the ceiling, among clutter. */
class LogSyncTest {
    private static final double PERIOD = 0.25;
    private static final double HEADROOM = 2.2;
    private static final double EPOCH = 1.79e9;

    private static final double TABLE_METRES = 0.01;

    /** Where on the path the robot is after each step. */
    private static final double[] ANGLES = DoubleStream.iterate(0, angle -> {
                double[] a = place(angle);
                double[] b = place(angle + 1e-6);
                return angle + TABLE_METRES * 1e-6 / Math.hypot(b[0] - a[0], b[1] - a[1]);
            })
            .limit(12_000)
            .toArray();

    private final Random random = new Random(4);

    @ParameterizedTest
    @CsvSource({"0.5, -4.9, 0", "0.5, 4.9, 0", "0.2, 2.3, 0", "0.5, -1.1, 60"})
    void findsTheOffsetAtASteadySpeed(double speed, double logStart, double parkedSeconds) {
        double seconds = parkedSeconds + 12 / speed;
        DoubleFunction<Pose> drive =
                time -> winding(speed * (parkedSeconds > 0 ? Math.max(0, time - parkedSeconds) : time));

        LogClock clock = clock(drive, drive, seconds, logStart, 1);

        assertTrue(clock.isSure());
        assertEquals(EPOCH, clock.logTime(0), 0.04 / speed);
    }

    @Test
    void followsAClockThatDrifts() {
        DoubleFunction<Pose> drive = time -> winding(0.5 * time);

        LogClock clock = clock(drive, drive, 220, -2, 1.003);

        assertEquals(EPOCH + 30 * 1.003, clock.logTime(30), 0.08);
        assertEquals(EPOCH + 190 * 1.003, clock.logTime(190), 0.08);
    }

    @Test
    void saysSoWhenTheLogIsOfAnotherDriveOrOfNone() {
        DoubleFunction<Pose> drive = time -> winding(0.5 * time);

        assertFalse(clock(drive, time -> new Pose(0.5 * time, 0.2 * Math.sin(1.7 * time), 0, 0), 20, 0, 1)
                .isSure());
        assertFalse(clock(drive, time -> winding(0), 20, 0, 1).isSure());
    }

    private LogClock clock(
            DoubleFunction<Pose> drive,
            DoubleFunction<Pose> logged,
            double seconds,
            double logStart,
            double clockRatio) {
        PoseLog log = new PoseLog(DoubleStream.iterate(logStart, time -> time < seconds + 1, time -> time + 0.05)
                .mapToObj(time -> new PoseLog.Sample(EPOCH + time * clockRatio, logged.apply(time)))
                .toList());
        double[] pings = IntStream.range(0, (int) (seconds / PERIOD))
                .mapToDouble(i -> i * PERIOD)
                .toArray();
        return new LogSync(log, new MapperOptions(2, false))
                .clockOf(pings, log.start(), i -> hear(drive.apply(pings[i])));
    }

    /** A path round the room that never repeats, by the distance driven. */
    private static Pose winding(double metres) {
        double index = (metres + 5) / TABLE_METRES;
        double angle = ANGLES[(int) index] + index % 1 * (ANGLES[(int) index + 1] - ANGLES[(int) index]);
        double[] here = place(angle);
        double[] ahead = place(angle + 1e-6);
        return new Pose(here[0], here[1], 0, Math.atan2(ahead[1] - here[1], ahead[0] - here[0]));
    }

    private static double[] place(double angle) {
        double radius = 1.4 + 0.3 * Math.sin(3.7 * angle) + 0.15 * Math.sin(6.1 * angle + 1);
        return new double[] {1.4 * radius * Math.cos(angle), radius * Math.sin(angle)};
    }

    private PingEchoes hear(Pose pose) {
        List<Echo> echoes = new ArrayList<>(List.of(echo(HEADROOM, 4, 30), echo(0.3, 1, 10)));
        for (double wall : new double[] {3.5 - pose.x(), 3.5 + pose.x(), 2.5 - pose.y(), 2.5 + pose.y()}) {
            if (random.nextDouble() < 0.8) {
                echoes.add(echo(Math.hypot(wall, HEADROOM), 1, 5));
            }
        }
        Random clutter = new Random(pose.hashCode());
        for (int i = 0; i < 30; i++) {
            echoes.add(echo(clutter.nextDouble(0.4, 6), 0.3, clutter.nextDouble(1.5, 4)));
        }
        return new PingEchoes(echoes, EchoProfile.EMPTY, null);
    }

    private Echo echo(double range, double strength, double salience) {
        return new Echo(range + random.nextGaussian(0, 0.0007), 0, 0.001, strength, salience);
    }
}
