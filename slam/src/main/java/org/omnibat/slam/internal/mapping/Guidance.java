package org.omnibat.slam.internal.mapping;

import java.util.Collections;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.room.Face;

/** Says what to do next for a better map, and where. */
final class Guidance {
    /** A good distance from which to hear a wall, and a step aside that tells it from its mirror image. */
    private static final double STAND_OFF_METRES = 1;

    /** Fewer distinct places than this cannot show a wall. */
    private static final int FEWEST_STATIONS = 12;

    /** Nothing is known of the way to a place further than this from the path. */
    private static final double FARTHEST_ERRAND_METRES = 2;

    private Guidance() {}

    static Advice beforeAnyRevision() {
        return new Advice(
                "Too few places have been heard. Drive a few metres with some turns, and ping about every 15 cm.",
                null);
    }

    static Advice whenLittleIsHeard(Estimate estimate) {
        if (estimate.size() < FEWEST_STATIONS) {
            return beforeAnyRevision();
        }
        return new Advice(
                estimate.hasOdometry
                        ? "The echoes do not agree with any wall along this path. Check that the robot really moves, that the odometry belongs to these pings, and that there are walls within a few metres."
                        : "No path could be found from the echoes alone. Move smoothly, with some turns, and ping about every 15 cm, or supply odometry.",
                null);
    }

    static Advice whenOdometryIsScarce() {
        return new Advice(
                "Most pings have no odometry, and new walls are sought only among those that do. Supply it for all, or map with --no-odometry.",
                null);
    }

    static Advice whenOnlyGuessed() {
        return new Advice(
                "The walls shown are guesses. Ping at more places, about every 15 cm, with some turns.", null);
    }

    static Advice whenAmbiguous(Ambiguity ambiguity, Estimate estimate) {
        Vector3 here = estimate.place(estimate.size() - 1);
        Vector3 aside =
                Spread.of(estimate.path(), estimate.dimension()).thinnest().times(STAND_OFF_METRES / 2);
        // Until the ambiguity is settled, a wall may be on either side.
        boolean clear = estimate.scene.planes().stream()
                .allMatch(plane ->
                        plane.distanceFrom(here) > 2 * Math.abs(plane.normal().dot(aside)));
        return new Advice(
                ambiguity.remedy(), clear && ambiguity.kind().endsWith("-waypoints") ? here.plus(aside) : null);
    }

    /** Points to the loose end that is furthest from where the device has been. */
    static Advice whenOpen(List<Face> faces, List<Vector3> path) {
        Optional<Vector3> end = faces.stream()
                .flatMap(face -> face.corners().stream()
                        .filter(corner -> faces.stream()
                                .noneMatch(other -> other.wall() != face.wall()
                                        && other.corners().contains(corner))))
                .max(Comparator.comparingDouble(corner -> corner.distanceTo(nearest(path, corner))));
        return approach(
                new Advice("The walls do not close the room yet. Drive on towards the open side.", end.orElse(null)),
                path);
    }

    /** Each reason once, at the first place where it arose. */
    static List<Advice> whenInDoubt(List<Advice> doubts, List<Vector3> path) {
        Map<String, Advice> first = new LinkedHashMap<>();
        doubts.forEach(doubt -> first.putIfAbsent(doubt.text(), approach(doubt, path)));
        return List.copyOf(first.values());
    }

    /** Moves the place of some advice off the wall, towards the path. */
    private static Advice approach(Advice advice, List<Vector3> path) {
        Vector3 place = advice.goTo();
        if (place == null) {
            return advice;
        }
        Vector3 back = nearest(path, place).minus(place);
        double metres = Math.max(STAND_OFF_METRES, back.length() - FARTHEST_ERRAND_METRES);
        return new Advice(advice.text(), place.plus(back.times(metres / Math.max(metres, back.length()))));
    }

    private static Vector3 nearest(List<Vector3> path, Vector3 place) {
        return Collections.min(path, Comparator.comparingDouble(place::distanceTo));
    }
}
