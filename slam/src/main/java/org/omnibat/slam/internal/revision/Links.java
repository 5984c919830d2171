package org.omnibat.slam.internal.revision;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Motion;
import org.omnibat.slam.internal.tracking.Odometer;
import org.omnibat.slam.internal.tracking.OdometryModel;
import org.omnibat.slam.internal.tracking.Repair;

/** The link to each keyframe: the odometry's where that can be believed, and otherwise a guess from the estimated path. */
public final class Links {
    /** For a submap, a step between two places that their echoes hold is known to this, and any other to this. */
    private static final double FIRM_METRES = 0.005;

    private static final double LOOSE_METRES = 0.12;

    /** The heading after a step that nothing measured. */
    private static final double LOOSE_RADIANS = 0.2;

    /** The echoes overrule a step that they put this many sigmas, and this far, from where the odometry has it. */
    private static final double OVERRULING_SIGMAS = 6;

    private static final double OVERRULING_METRES = 0.04;

    /** A gap of fewer keyframes than this is bridged, to within this share of its length. */
    private static final int BRIDGED_KEYFRAMES = 8;

    private static final double BRIDGED_SHARE = 0.1;

    private final Odometer odometer;

    public Links(List<Keyframe> keyframes, Repair repair, double roughness) {
        odometer = new Odometer(keyframes, repair, roughness);
    }

    @Nullable
    public Link measured(int keyframe) {
        return odometer.linkTo(keyframe);
    }

    /** Those of a run of keyframes, counted from its start. A submap starts from these alone. */
    List<Link> forSubmap(int first, int end, List<Placement> placements) {
        List<Link> links = new ArrayList<>();

        for (int to = first + 1; to < end; to++) {
            Link link = believedOrBridged(to, placements);
            if (link == null || link.from() < first) {
                Placement before = placements.get(to - 1);
                Placement after = placements.get(to);
                double sigma = before.firm() && after.firm() ? FIRM_METRES : LOOSE_METRES;
                // A guessed step is given in the map's frame, so only a later measured one depends on the heading.
                boolean headed = to + 1 < end && believed(to + 1, placements) != null;
                link = new Link(
                        to - 1, to, Motion.guessed(before.pose(), after.pose(), sigma, headed ? LOOSE_RADIANS / 2 : 0));
            }
            links.add(new Link(link.from() - first, to - first, link.motion()));
        }
        return links;
    }

    /** Those to the keyframes from {@code first} on. A guess only keeps a keyframe from drifting off. */
    List<Link> forGraph(int first, List<Placement> placements, List<Pose> poses) {
        List<Link> links = new ArrayList<>();
        for (int to = Math.max(1, first); to < placements.size(); to++) {
            Link link = believedOrBridged(to, placements);
            links.add(
                    link != null
                            ? link
                            : new Link(
                                    to - 1,
                                    to,
                                    Motion.guessed(poses.get(to - 1), poses.get(to), LOOSE_METRES, 2 * LOOSE_RADIANS)));
        }
        return links;
    }

    /** A keyframe with no reading and no fix of its own lies about on the way to the next one that has a reading. */
    private @Nullable Link believedOrBridged(int keyframe, List<Placement> placements) {
        Link own = believed(keyframe, placements);
        for (int later = keyframe + 1;
                own == null
                        && !placements.get(keyframe).firm()
                        && later < Math.min(placements.size(), keyframe + BRIDGED_KEYFRAMES);
                later++) {
            Link over = believed(later, placements);
            if (over != null && over.from() < keyframe) {
                double share = (double) (keyframe - over.from()) / (later - over.from());
                Pose between = Transform.pose(
                        over.motion().step().times(share), over.motion().turn() * share);
                return new Link(
                        over.from(),
                        keyframe,
                        Motion.guessed(
                                new Pose(0, 0, 0, 0),
                                between,
                                BRIDGED_SHARE * over.motion().step().length() + FIRM_METRES,
                                LOOSE_RADIANS));
            }
        }
        return own;
    }

    private @Nullable Link believed(int keyframe, List<Placement> placements) {
        return placements.get(keyframe).overruled() ? null : measured(keyframe);
    }

    /** Whether two poses contradict the odometry between them. */
    public static boolean isContradicted(Link link, Pose from, Pose to, OdometryModel model) {
        return miss(link, from, to, model)
                > Math.max(
                        OVERRULING_METRES,
                        OVERRULING_SIGMAS * Math.sqrt(link.motion().variance()));
    }

    static double miss(Link link, Pose from, Pose to, OdometryModel model) {
        return link.motion().after(from, model.biases()).pose().position().distanceTo(to.position());
    }
}
