package org.omnibat.device.service;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Waypoint;

/**
 * The pings of a long survey from which its map can be made again, in the same frame. Their odometry is spliced into
 * one unbroken track: where a loop was cut out, the step is the map's own, so the drift of the hours between is gone.
 *
 * @param shift takes a pose of the long survey's odometry, after its last ping, into the spliced track's frame
 */
record Carryover(List<RecordedPing> pings, Pose shift) {
    /** At most so many of a survey's pings, and always its last. */
    static Carryover of(List<RecordedPing> all, RoomMap map, int most) {
        Map<String, Waypoint> chosen = PathThinning.thin(map.waypoints(), most - 1).stream()
                .collect(Collectors.toMap(Waypoint::id, Function.identity()));
        List<RecordedPing> carried = new ArrayList<>();
        Splice splice = new Splice(map.drift());
        for (int i = 0; i < all.size(); i++) {
            RecordedPing ping = all.get(i);
            Waypoint waypoint = chosen.get(ping.id());
            if (waypoint == null && i < all.size() - 1) {
                splice.cut = true;
            } else {
                carried.add(moved(ping, splice.shiftAt(ping.odometry(), waypoint)));
            }
        }
        return new Carryover(carried, splice.shift);
    }

    /** Where the carried pings begin in a saved map. The hints that once found the robot may be of pings that were cut. */
    Map<String, Hint> hintsFrom(RoomMap map) {
        return map.waypoints().stream()
                .filter(waypoint -> waypoint.id().equals(pings.get(0).id()) && waypoint.yaw() != null)
                .collect(Collectors.toMap(
                        first -> StartMap.BEFORE_ANY,
                        first -> new Hint(Frames.deviceAt(first), Hint.USUAL_METRES, Hint.USUAL_RADIANS)));
    }

    static RecordedPing moved(RecordedPing ping, Pose shift) {
        Pose odometry = ping.odometry();
        return new RecordedPing(
                ping.id(), ping.file(), odometry == null ? null : Frames.compose(shift, odometry), ping.time());
    }

    private static final class Splice {
        private final @Nullable OdometryDrift drift;
        private Pose shift = Frames.ORIGIN;
        private boolean cut;

        /** Takes the robot's pose in the map to the spliced track, as of the last ping that had both. */
        private @Nullable Pose mapToTrack;

        Splice(@Nullable OdometryDrift drift) {
            this.drift = drift;
        }

        Pose shiftAt(@Nullable Pose odometry, @Nullable Waypoint waypoint) {
            if (odometry == null || waypoint == null || waypoint.yaw() == null) {
                return shift;
            }
            Pose robot = Frames.robotAt(waypoint, drift);
            if (mapToTrack == null) {
                // A map's first waypoint has the very pose that odometry gave it, so this fixes the frame.
                shift = Frames.compose(Frames.deviceAt(waypoint), Frames.inverse(odometry));
            } else if (cut) {
                shift = Frames.compose(Frames.compose(mapToTrack, robot), Frames.inverse(odometry));
            }
            cut = false;
            mapToTrack = Frames.compose(Frames.compose(shift, odometry), Frames.inverse(robot));
            return shift;
        }
    }
}
