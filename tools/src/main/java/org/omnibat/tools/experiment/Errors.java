package org.omnibat.tools.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** The paper's two errors, in metres: the mean distances of the room's vertices and of the waypoints from the truth. */
record Errors(double vertex, double waypoint) {
    static final Errors NONE = new Errors(0, 0);

    private static final double ON_WALL_METRES = 1e-9;

    /** Measures estimates of one scene. */
    static Function<Scene, Errors> against(Scene truth) {
        List<int[]> meetings = meetings(truth);
        List<Vector3> vertices = vertices(truth, meetings);
        return estimate -> new Errors(
                meanDistance(vertices, vertices(estimate, meetings)), meanDistance(truth.path(), estimate.path()));
    }

    Errors plus(Errors other) {
        return new Errors(vertex + other.vertex, waypoint + other.waypoint);
    }

    Errors times(double factor) {
        return new Errors(vertex * factor, waypoint * factor);
    }

    /** The sets of walls that meet in a vertex of the room; in 2D the third is -1. */
    private static List<int[]> meetings(Scene scene) {
        List<int[]> meetings = new ArrayList<>();
        for (int a = 0; a < scene.walls().size(); a++) {
            for (int b = 0; b < a; b++) {
                for (int c = scene.dimension() == 2 ? -1 : 0; c < (scene.dimension() == 2 ? 0 : b); c++) {
                    meetings.add(new int[] {a, b, c});
                }
            }
        }
        meetings.removeIf(meeting ->
                !scene.walls().stream().allMatch(wall -> wall.distanceFrom(vertex(scene, meeting)) > -ON_WALL_METRES));
        return meetings;
    }

    private static List<Vector3> vertices(Scene scene, List<int[]> meetings) {
        return meetings.stream().map(meeting -> vertex(scene, meeting)).toList();
    }

    /** Cramer's rule; in 2D the third plane is z = 0. */
    private static Vector3 vertex(Scene scene, int[] meeting) {
        Wall a = scene.walls().get(meeting[0]);
        Wall b = scene.walls().get(meeting[1]);
        Wall c = meeting[2] < 0
                ? Scene.withPlane(a, new Vector3(0, 0, 1), 0)
                : scene.walls().get(meeting[2]);
        return b.normal()
                .cross(c.normal())
                .times(a.offset())
                .plus(c.normal().cross(a.normal()).times(b.offset()))
                .plus(a.normal().cross(b.normal()).times(c.offset()))
                .times(1 / a.normal().dot(b.normal().cross(c.normal())));
    }

    private static double meanDistance(List<Vector3> first, List<Vector3> second) {
        return IntStream.range(0, first.size())
                        .mapToDouble(k -> first.get(k).distanceTo(second.get(k)))
                        .sum()
                / first.size();
    }
}
