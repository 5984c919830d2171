package org.omnibat.slam.internal.recovery;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Links;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.revision.Snapshot;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Odometer;
import org.omnibat.slam.internal.tracking.OdometryModel;
import org.omnibat.slam.internal.tracking.Repair;

/** Gives a path that the echoes alone found what only odometry knows: its headings, and which way round it goes. */
final class Retracing {
    /** The path's turns times the odometry's, summed, must reach this to tell left from right. It takes about a quarter turn. */
    private static final double LEAST_AGREEMENT = 0.3;

    private final Snapshot snapshot;
    private final Repair repair;
    private final Odometer odometer;
    private final List<Placement> path;
    private final double agreement;

    /** The change in the direction of travel at a keyframe, by the odometry and along the path. */
    private record Bend(double reported, double found) {}

    Retracing(Snapshot snapshot, Repair repair, Estimate found) {
        this.snapshot = snapshot;
        this.repair = repair.withDiscarded(false).withoutCuts();
        odometer = new Odometer(snapshot.keyframes(), this.repair, 1);
        path = found.placements();
        agreement = bends().mapToDouble(bend -> Math.sin(bend.reported) * Math.sin(bend.found))
                .sum();
    }

    /** Whether the odometry tells the path from its mirror image. */
    boolean isOriented() {
        return Math.abs(agreement) > LEAST_AGREEMENT;
    }

    /** By how much the path, taken the right way round, bends otherwise than the odometry says. */
    double misfit() {
        return bends().mapToDouble(
                        bend -> Math.abs(Transform.wrapped(bend.reported - (agreement < 0 ? -bend.found : bend.found))))
                .sum();
    }

    /** The path the right way round, with the odometry believed only where it fits. */
    Snapshot start() {
        List<Vector3> places = IntStream.range(0, path.size())
                .mapToObj(this::place)
                .map(place -> agreement < 0 ? new Vector3(place.x(), -place.y(), place.z()) : place)
                .toList();
        Estimate fresh = Estimate.empty(snapshot.options()).with(repair);
        List<Placement> placements = new ArrayList<>();
        for (int keyframe = 0; keyframe < places.size(); keyframe++) {
            Pose pose = Transform.pose(places.get(keyframe), heading(places, keyframe));
            placements.add(new Placement(
                    pose, 0, path.get(keyframe).firm(), fails(keyframe, pose, placements, fresh.model())));
        }
        return new Snapshot(snapshot.options(), snapshot.keyframes(), placements, fresh, 0);
    }

    private boolean fails(int keyframe, Pose pose, List<Placement> before, OdometryModel model) {
        Link link = odometer.linkTo(keyframe);
        return link != null
                && (!link.motion().measured()
                        || Links.isContradicted(link, before.get(link.from()).pose(), pose, model));
    }

    /** That under which the odometry's next step leads along the path. Without one, the robot faces its way. */
    private double heading(List<Vector3> places, int keyframe) {
        int next = Math.min(places.size() - 1, keyframe + 1);
        Link link = odometer.linkTo(next);
        return link != null && link.from() == keyframe
                ? bearing(places.get(next).minus(places.get(keyframe)))
                        - bearing(link.motion().step())
                : bearing(places.get(next).minus(places.get(Math.max(0, keyframe - 1))));
    }

    private Stream<Bend> bends() {
        return IntStream.range(1, path.size() - 1).mapToObj(this::bendAt).flatMap(Optional::stream);
    }

    private Optional<Bend> bendAt(int keyframe) {
        Link in = odometer.linkTo(keyframe);
        Link out = odometer.linkTo(keyframe + 1);
        if (in == null || out == null || in.from() != keyframe - 1 || out.from() != keyframe) {
            return Optional.empty();
        }
        double reported = in.motion().turn()
                + bearing(out.motion().step())
                - bearing(in.motion().step());
        double found = bearing(place(keyframe + 1).minus(place(keyframe)))
                - bearing(place(keyframe).minus(place(keyframe - 1)));
        return Optional.of(new Bend(reported, found));
    }

    private Vector3 place(int keyframe) {
        return path.get(keyframe).pose().position();
    }

    private static double bearing(Vector3 way) {
        return Math.atan2(way.y(), way.x());
    }
}
