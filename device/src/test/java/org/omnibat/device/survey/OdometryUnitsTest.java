package org.omnibat.device.survey;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Pose;

class OdometryUnitsTest {
    private static final int TRIALS = 300;

    private final Random random = new Random(4);

    @Test
    void metresAndRadiansPassEvenUnwrappedFarAwayOrAfterAJump() {
        for (int trial = 0; trial < TRIALS; trial++) {
            List<Pose> poses = new ArrayList<>(drive());
            poses.set(random.nextInt(poses.size()), new Pose(4e5, 5e6, 0, 0));

            assertFalse(OdometryUnits.tooLargeForMetres(poses));
            assertFalse(OdometryUnits.looksLikeDegrees(poses));
        }
    }

    @Test
    void degreesAreNoticedHoweverTheyWrap() {
        for (int trial = 0; trial < TRIALS; trial++) {
            List<Pose> poses = drive();

            assertTrue(OdometryUnits.looksLikeDegrees(restate(poses, 1, Math::toDegrees)));
            assertTrue(OdometryUnits.looksLikeDegrees(
                    restate(poses, 1, yaw -> Math.IEEEremainder(Math.toDegrees(yaw), 360))));
        }
    }

    @Test
    void centimetresAndMillimetresAreNoticed() {
        for (int trial = 0; trial < TRIALS; trial++) {
            assertTrue(OdometryUnits.tooLargeForMetres(restate(drive(), trial % 2 == 0 ? 100 : 1000, yaw -> yaw)));
        }
    }

    @Test
    void aParkedRobotRaisesNoAlarm() {
        List<Pose> parked = List.of(new Pose(3, 4, 0, 20), new Pose(3, 4, 0, 20), new Pose(3, 4, 0, 20));

        assertEquals(
                List.of(false, false),
                List.of(OdometryUnits.looksLikeDegrees(parked), OdometryUnits.tooLargeForMetres(parked)));
    }

    /** A winding drive whose heading is never wrapped. */
    private List<Pose> drive() {
        double step = random.nextDouble(0.06, 0.6);
        double bend = random.nextDouble(0.03, 0.4);
        List<Pose> poses = new ArrayList<>(List.of(new Pose(0, 0, 0, random.nextDouble(-3, 3))));
        for (int left = 30 + random.nextInt(100); left > 0; left--) {
            Pose last = poses.get(poses.size() - 1);
            double yaw = last.yaw() + bend * (0.5 + random.nextGaussian());
            poses.add(new Pose(last.x() + step * Math.cos(yaw), last.y() + step * Math.sin(yaw), 0, yaw));
        }
        return poses;
    }

    private static List<Pose> restate(List<Pose> poses, double scale, DoubleUnaryOperator angle) {
        return poses.stream()
                .map(pose -> new Pose(scale * pose.x(), scale * pose.y(), 0, angle.applyAsDouble(pose.yaw())))
                .toList();
    }
}
