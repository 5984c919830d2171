package org.omnibat.tools.experiment;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.omnibat.device.export.OverlayPicture;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.solve.Solved;

/** One room from each of the paper's ambiguous classes, under others that have the very same distances. */
final class AmbiguousRooms {
    private static final int OTHERS = 2;
    private static final double OFFSET_METRES = 2.4;

    private AmbiguousRooms() {}

    static String svg() {
        Vector3 floor = new Vector3(0, 0, -1);
        Vector3 roof = new Vector3(0.3, 0.1, 1);
        Vector3 solid = new Vector3(1.2, 1.2, 1.2);
        List<Scene> scenes = List.of(
                scene(2, facing(20, 80, 160, 230, 305), new Vector3(1.5, 0, 0)),
                scene(2, facing(0, 90, 180, 270), new Vector3(1.5, 1.5, 0)),
                scene(3, plus(tilted(facing(0, 85, 170, 265)), floor, floor.times(-1)), new Vector3(1.5, 1.5, 0)),
                scene(3, plus(tilted(facing(0, 120, 240)), new Vector3(0.1, 0.1, -1), roof), solid),
                scene(3, plus(facing(0, 90, 180, 270), floor, floor.times(-1)), solid),
                scene(3, plus(facing(0, 60, 110, 170, 230, 275, 320), floor, floor.times(-1)), solid));
        List<OverlayPicture.Panel> panels = scenes.stream()
                .map(scene -> scene.solve(0, new SplittableRandom(0)))
                .map(solution -> Solved.panel(solution.map(), solution.equivalentRooms(OTHERS)))
                .toList();
        return OverlayPicture.svg("Rooms with the same distances", panels, "the room shown", "other rooms");
    }

    private static Scene scene(int dimension, List<Vector3> normals, Vector3 reach) {
        return Scene.of(dimension, normals, Collections.nCopies(normals.size(), OFFSET_METRES), reach, 0);
    }

    private static List<Vector3> facing(double... degrees) {
        return Arrays.stream(degrees)
                .mapToObj(angle -> new Vector3(1, 0, 0).turned(Math.toRadians(angle)))
                .toList();
    }

    private static List<Vector3> tilted(List<Vector3> normals) {
        return normals.stream()
                .map(normal -> normal.plus(new Vector3(0, 0, 0.2)))
                .toList();
    }

    private static List<Vector3> plus(List<Vector3> normals, Vector3 floor, Vector3 ceiling) {
        return Stream.concat(normals.stream(), Stream.of(floor, ceiling)).toList();
    }
}
