package org.omnibat.slam.internal.ranges.model;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableMap;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;

/**
 * What the user knows besides the distances, by index of wall and waypoint.
 *
 * @param normals unit normals of some walls
 * @param odometry reported poses of some waypoints, in the order of travel
 */
public record Knowledge(
        NavigableMap<Integer, Vector3> normals,
        boolean rightAngles,
        List<MeasuredStep> steps,
        NavigableMap<Integer, Pose> odometry) {
    /** How far from its line odometry may make a straight path seem to stray. */
    public static final double ODOMETRY_STRAY_METRES = 0.02;

    public static final Knowledge NONE =
            new Knowledge(Collections.emptyNavigableMap(), false, List.of(), Collections.emptyNavigableMap());

    public boolean hasOdometry() {
        return !odometry.isEmpty();
    }

    public boolean linksWaypoints() {
        return hasOdometry() || !steps.isEmpty();
    }

    public List<Leg> legs() {
        List<Leg> legs = new ArrayList<>();
        odometry.forEach((to, pose) -> {
            Map.Entry<Integer, Pose> before = odometry.lowerEntry(to);
            if (before != null) {
                legs.add(Leg.between(before.getKey(), before.getValue(), to, pose));
            }
        });
        return legs;
    }

    /** The measured steps, and the odometry's legs as far as they are lengths. */
    public List<MeasuredStep> lengths() {
        List<MeasuredStep> lengths = new ArrayList<>(steps);
        for (Leg leg : legs()) {
            lengths.add(new MeasuredStep(leg.from(), leg.to(), leg.move().length(), leg.sigma()));
        }
        return lengths;
    }

    /** The axes about which the whole room can turn and keep its known normals. */
    public Vector3[] freeTurns(int dimension) {
        if (normals.isEmpty()) {
            return dimension == 2 ? new Vector3[] {Vectors.UP} : Vectors.axes(3);
        }
        Vector3 first = normals.firstEntry().getValue();
        boolean oneDirection =
                normals.values().stream().allMatch(normal -> normal.cross(first).length() < Geometry.SAME_RADIANS);
        return dimension == 3 && oneDirection ? new Vector3[] {first} : new Vector3[0];
    }

    /** Each kind of knowledge on its own, by its name in a sentence. */
    public Map<String, Knowledge> kinds() {
        Map<String, Knowledge> kinds = new LinkedHashMap<>();
        kinds.put("the known normals", new Knowledge(normals, false, NONE.steps, NONE.odometry));
        kinds.put("the right angles", new Knowledge(NONE.normals, rightAngles, NONE.steps, NONE.odometry));
        kinds.put("the step lengths", new Knowledge(NONE.normals, false, steps, NONE.odometry));
        kinds.put("the odometry's poses", new Knowledge(NONE.normals, false, NONE.steps, odometry));
        kinds.values().removeIf(NONE::equals);
        return kinds;
    }
}
