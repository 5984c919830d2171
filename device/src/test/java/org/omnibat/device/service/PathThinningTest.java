package org.omnibat.device.service;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.slam.Frame;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Waypoint;

class PathThinningTest {
    private static final double STEP_METRES = 0.12;

    @Test
    void hoursOfWanderingThinToAnUnbrokenPathOverTheSameGround() {
        for (int seed = 0; seed < 3; seed++) {
            List<Waypoint> path = waypoints(wander(48_000, seed), Vector3.ZERO);
            List<Waypoint> thin = PathThinning.thin(path, 2000);
            assertTrue(thin.size() <= 2000);
            assertEquals(path.get(0), thin.get(0));
            assertEquals(path.subList(47_900, 48_000), thin.subList(thin.size() - 100, thin.size()));
            for (int i = 1; i < thin.size(); i++) {
                assertTrue(thin.get(i).position().distanceTo(thin.get(i - 1).position()) < 0.2);
            }
            for (int i = 0; i < path.size(); i += 97) {
                Vector3 place = path.get(i).position();
                assertTrue(thin.stream().anyMatch(kept -> kept.position().distanceTo(place) < 1));
            }
        }
    }

    @Test
    void aPathWithoutLoopsLosesItsBeginning() {
        List<Waypoint> line = waypoints(
                IntStream.range(0, 500)
                        .mapToObj(i -> new Pose(0.2 * i, 0, 0, 0))
                        .toList(),
                Vector3.ZERO);
        assertEquals(line.subList(400, 500), PathThinning.thin(line, 100));
    }

    @Test
    void theCarriedOdometryHasNoJumpThoughTheRobotsHasDriftedByMetres() {
        List<Pose> truth = wander(20_000, 1);
        Vector3 mount = new Vector3(0.2, -0.1, 0);
        List<RecordedPing> pings = new ArrayList<>();
        Pose odometry = truth.get(0);
        for (int i = 0; i < truth.size(); i++) {
            Pose step = between(truth.get(Math.max(0, i - 1)), truth.get(i));
            odometry = Frames.compose(odometry, new Pose(step.x(), step.y(), 0, step.yaw() + 0.001));
            pings.add(new RecordedPing(Integer.toString(i), Path.of("ping.wav"), odometry, i / 4.0));
        }
        List<Waypoint> waypoints = waypoints(truth, mount);
        RoomMap map = new RoomMap(
                Status.UNIQUE,
                2,
                Frame.ODOMETRY,
                List.of(),
                waypoints,
                List.of(),
                List.of(),
                List.of(),
                null,
                new OdometryDrift(1, 0, mount));

        Carryover carried = Carryover.of(pings, map, 3000);
        List<RecordedPing> kept = carried.pings();
        assertTrue(kept.size() <= 3000);
        assertNear(Frames.deviceAt(waypoints.get(0)), kept.get(0).odometry());
        for (int i = 1; i < kept.size(); i++) {
            assertNear(
                    between(
                            truth.get(Integer.parseInt(kept.get(i - 1).id())),
                            truth.get(Integer.parseInt(kept.get(i).id()))),
                    between(kept.get(i - 1).odometry(), kept.get(i).odometry()));
        }
        assertNear(kept.get(kept.size() - 1).odometry(), Frames.compose(carried.shift(), odometry));
    }

    private static void assertNear(Pose expected, Pose found) {
        Pose gap = between(expected, found);
        assertEquals(0, gap.position().length() + Math.abs(gap.yaw()), 0.002);
    }

    private static Pose between(Pose from, Pose to) {
        return Frames.compose(Frames.inverse(from), to);
    }

    /** At random in a room of 8 by 5 m. */
    private static List<Pose> wander(int steps, int seed) {
        Random random = new Random(seed);
        List<Pose> poses = new ArrayList<>(List.of(new Pose(1, 1, 0, 0)));
        while (poses.size() < steps) {
            Pose here = poses.get(poses.size() - 1);
            Pose next = Frames.compose(here, new Pose(STEP_METRES, 0, 0, 0.2 * random.nextGaussian()));
            boolean inside = next.x() > 0 && next.x() < 8 && next.y() > 0 && next.y() < 5;
            poses.add(inside ? next : Frames.compose(here, new Pose(0, 0, 0, 0.6)));
        }
        return poses;
    }

    private static List<Waypoint> waypoints(List<Pose> poses, Vector3 mount) {
        return IntStream.range(0, poses.size())
                .mapToObj(i -> new Waypoint(
                        Integer.toString(i),
                        poses.get(i).position().plus(mount.turned(poses.get(i).yaw())),
                        poses.get(i).yaw(),
                        0.01,
                        Map.of()))
                .toList();
    }
}
