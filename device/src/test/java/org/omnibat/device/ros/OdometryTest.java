package org.omnibat.device.ros;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Optional;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Pose;

class OdometryTest {
    private static final long MILLI = 1_000_000;

    @Test
    void anyPoseSurvivesTheTrip() {
        Random random = new Random(1);
        for (int i = 0; i < 300; i++) {
            Pose pose = new Pose(
                    random.nextGaussian(),
                    random.nextGaussian(),
                    random.nextGaussian(),
                    random.nextDouble(-3.14, 3.14));
            long seconds = random.nextInt(Integer.MAX_VALUE);
            Odometry read = parse(Samples.odometry("/odom", pose, seconds)).orElseThrow();
            assertEquals(pose.position(), read.pose().position());
            assertEquals(pose.yaw(), read.pose().yaw(), 1e-12);
            assertEquals(seconds * 1000 * MILLI + 5, read.stampNanos());
        }
    }

    @Test
    void aDamagedMessageIsReadOrRefusedButNeverCrashes() {
        Random random = new Random(2);
        String whole = Samples.odometry("/odom", new Pose(1, 2, 0, 0.3), 7);
        int refused = 0;
        for (int i = 0; i < 2000; i++) {
            int at = random.nextInt(whole.length());
            String damaged = whole.substring(0, at)
                    + "{}[]\":,e9 ".charAt(random.nextInt(10))
                    + whole.substring(Math.min(whole.length(), at + random.nextInt(4)));
            try {
                parse(damaged);
            } catch (IllegalArgumentException expected) {
                refused++;
            }
        }
        assertTrue(refused > 500 && refused < 2000, "refused " + refused);
    }

    @Test
    void notANumberIsNamedRatherThanReadAsZero() {
        String message = Samples.odometry("/odom", new Pose(1, 2, 0, 0), 7).replace("\"y\": 2.0", "\"y\": null");
        assertEquals(
                "pose.pose.position.y is not a number",
                assertThrows(IllegalArgumentException.class, () -> parse(message))
                        .getMessage());
    }

    @Test
    void aBareNotANumberSpoilsAPoseButNotWhenItIsInTheCovariance() {
        String message = Samples.odometry("/odom", new Pose(1, 2, 0, 0), 7);
        assertEquals(parse(message), parse(message.replace("[0.0, 0.0, 0.0,", "[NaN, Infinity, -Infinity,")));
        assertThrows(IllegalArgumentException.class, () -> parse(message.replace("\"sec\": 7", "\"sec\": NaN")));
    }

    @Test
    void aDelayedMessageLandsAtTheMomentItDescribes() {
        RobotClock clock = new RobotClock();
        assertEquals(10 * MILLI, clock.toLocal(9000 * MILLI, 10 * MILLI));
        assertEquals(30 * MILLI, clock.toLocal(9020 * MILLI, 400 * MILLI));
        assertEquals(9490 * MILLI, clock.toRobot(500 * MILLI));
        assertNull(clock.toRobot(401 * MILLI + RobotClock.MEMORY_NANOS));
    }

    @Test
    void stampsThatAreUnsetOrSetBackCountAsJustArrived() {
        RobotClock clock = new RobotClock();
        clock.toLocal(9000 * MILLI, 10 * MILLI);
        assertEquals(30 * MILLI, clock.toLocal(5 * MILLI, 30 * MILLI));
        assertEquals(50 * MILLI, clock.toLocal(0, 50 * MILLI));
        assertNull(clock.toRobot(50 * MILLI));
    }

    private static Optional<Odometry> parse(String message) {
        return Odometry.from(RosMessages.read(message), "/odom");
    }
}
