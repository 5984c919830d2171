package org.omnibat.slam.internal.mapping;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.acoustics.Loudness;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Motion;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** A robot drives along an arc, and hears one reflector. */
class WallPursuitTest {
    private static final List<Pose> ARC = IntStream.range(0, 16)
            .mapToObj(at -> new Pose(2 * Math.sin(at * 0.05), 2 - 2 * Math.cos(at * 0.05), 0, at * 0.05))
            .toList();

    @Test
    void aWallIsFound() {
        assertEquals(1, wallsHeardAs(place -> 3.5 - place.x()));
    }

    @Test
    void aCornerWhoseWallsAreUnknownIsNotTakenForOne() {
        assertEquals(0, wallsHeardAs(new Vector3(2.8, -1.2, 0)::distanceTo));
    }

    private static int wallsHeardAs(ToDoubleFunction<Vector3> distance) {
        List<Evidence> evidence = ARC.stream()
                .map(pose -> Echoes.of(List.of(new Range(distance.applyAsDouble(pose.position()), 0.001, 1, 8))))
                .map(ping -> new Evidence(ping, Levels.NONE, Loudness.USUAL))
                .toList();
        List<Link> links = IntStream.range(1, ARC.size())
                .mapToObj(to -> {
                    Pose step = Transform.relative(ARC.get(to), ARC.get(to - 1));
                    return new Link(to - 1, to, Motion.measured(step.position(), step.yaw(), 1, 0));
                })
                .toList();
        return WallPursuit.submap(2, 0, evidence, links, OdometryModel.prior(Vector3.ZERO), false)
                .planes()
                .size();
    }
}
