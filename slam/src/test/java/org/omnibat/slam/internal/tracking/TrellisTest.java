package org.omnibat.slam.internal.tracking;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.acoustics.Loudness;
import org.omnibat.slam.internal.geometry.Plane;

/** A robot drives along x, by its odometry. Its tracker has some keyframes 20 cm to the left of that. */
class TrellisTest {
    private static final int KEYFRAMES = 24;
    private static final double STEP_METRES = 0.1;
    private static final double ASIDE_METRES = 0.2;
    private static final List<Plane> WALLS = List.of(
            Plane.of(new Vector3(0, 1, 0), 1.1),
            Plane.of(new Vector3(0, -1, 0), 1.7),
            Plane.of(new Vector3(1, 0, 0), 5.4));
    private static final Surroundings ROOM = Surroundings.Endless.of(2, WALLS, Vector3.ZERO, true);

    @Test
    void aFewPingsThatAGhostLuredAsideAreTakenBack() {
        assertFollowsTruth(keyframe -> 0, keyframe -> keyframe >= 10 && keyframe < 14 ? ASIDE_METRES : 0);
    }

    @Test
    void soAreTheFirstPings() {
        assertFollowsTruth(keyframe -> 0, keyframe -> keyframe < 4 ? ASIDE_METRES : 0);
    }

    @Test
    void aSlipThatLastsIsKept() {
        IntToDoubleFunction pushed = keyframe -> keyframe >= 10 ? ASIDE_METRES : 0;

        assertFollowsTruth(pushed, pushed);
    }

    private static void assertFollowsTruth(IntToDoubleFunction trueY, IntToDoubleFunction trackedY) {
        IntFunction<Evidence> evidence = keyframe -> heardAt(pose(keyframe, trueY));
        List<Fix> tracked = IntStream.range(0, KEYFRAMES)
                .mapToObj(keyframe -> Association.best(
                        heardAt(pose(keyframe, trackedY)), FilterState.near(2, pose(keyframe, trackedY), 0), ROOM))
                .toList();

        List<Fix> fixes = new Trellis(evidence, ROOM, OdometryModel.prior(Vector3.ZERO))
                .steadied(
                        tracked,
                        0,
                        to -> new Link(to - 1, to, Motion.measured(new Vector3(STEP_METRES, 0, 0), 0, 1, 0)));

        for (int keyframe = 0; keyframe < KEYFRAMES; keyframe++) {
            assertEquals(
                    trueY.applyAsDouble(keyframe),
                    fixes.get(keyframe).state().pose().y(),
                    0.01,
                    "at " + keyframe);
        }
    }

    private static Pose pose(int keyframe, IntToDoubleFunction y) {
        return new Pose(keyframe * STEP_METRES, y.applyAsDouble(keyframe), 0, 0);
    }

    private static Evidence heardAt(Pose pose) {
        List<Range> ranges = WALLS.stream()
                .map(wall -> new Range(wall.distanceFrom(pose.position()), 0.001, 1, 8))
                .toList();
        return new Evidence(Echoes.of(ranges), Levels.NONE, Loudness.USUAL);
    }
}
