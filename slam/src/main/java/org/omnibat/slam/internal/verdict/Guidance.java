package org.omnibat.slam.internal.verdict;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.revision.Snapshot;

/** Says what to do next for a better map, and where. */
final class Guidance {
    /** A good distance from which to hear a wall, and a step aside that tells it from its mirror image. */
    private static final double STAND_OFF_METRES = 1;

    /** Fewer distinct places than this cannot show a wall. */
    private static final int FEWEST_KEYFRAMES = 12;

    /** Nothing is known of the way to a place further than this from the path. */
    private static final double FARTHEST_ERRAND_METRES = 2;

    static final Advice TOO_FEW_PLACES = new Advice(
            "Too few places have been heard. Drive a few metres with some turns, and ping about every 15 cm.", null);

    private Guidance() {}

    static Advice whenLittleIsHeard(Snapshot snapshot, boolean hasGuesses) {

        String text;
        if (snapshot.size() < FEWEST_KEYFRAMES && !hasGuesses) {
            return TOO_FEW_PLACES;
        } else if (snapshot.isOdometryScarce()) {
            text =
                    "Most pings have no odometry, and too few walls are known to place them. Supply it for all, or map with --no-odometry.";
        } else if (hasGuesses) {
            text = "The walls shown are guesses. Ping at more places, about every 15 cm, with some turns.";
        } else if (snapshot.hasOdometry()) {
            text =
                    "The echoes do not agree with any wall along this path. Check that the robot really moves, that the odometry belongs to these pings, and that there are walls within a few metres.";
        } else {
            text =
                    "No path could be found from the echoes alone. Move smoothly, with some turns, and ping about every 15 cm, or supply odometry.";
        }
        return new Advice(text, null);
    }

    static Advice whenAmbiguous(Ambiguity ambiguity, List<Vector3> path, List<FoundRoom> rooms, int dimension) {
        Vector3 here = path.get(path.size() - 1);
        Vector3 aside = Spread.of(path, dimension).thinnest().times(STAND_OFF_METRES / 2);
        // Until the ambiguity is settled, a wall may be on either side.
        boolean clear = rooms.stream()
                .flatMap(room -> room.walls().stream())
                .allMatch(wall -> wall.plane().distanceFrom(here)
                        > 2 * Math.abs(wall.plane().normal().dot(aside)));
        return new Advice(
                ambiguity.remedy(), clear && ambiguity.kind().endsWith("-waypoints") ? here.plus(aside) : null);
    }

    /** Moves the place of each off the wall, towards the path. */
    static List<Advice> whenInDoubt(List<Advice> doubts, List<Vector3> path) {
        return doubts.stream().map(doubt -> approach(doubt, path)).toList();
    }

    private static Advice approach(Advice advice, List<Vector3> path) {
        Vector3 place = advice.goTo();
        if (place == null) {
            return advice;
        }
        Vector3 back = Collections.min(path, Comparator.comparingDouble(place::distanceTo))
                .minus(place);
        double metres = Math.max(STAND_OFF_METRES, back.length() - FARTHEST_ERRAND_METRES);
        return new Advice(advice.text(), place.plus(back.times(metres / Math.max(metres, back.length()))));
    }
}
