package org.omnibat.slam.internal.localization;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.OdometryModel;

/**
 * The latest keyframes that odometry ties together, about a metre of path.
 *
 * @param first the index in the trail of the first
 * @param steps to each keyframe from the first on
 * @param poses of those that have a reading, in the frame of the first
 * @param evidence of the same
 */
record Stretch(int first, List<Step> steps, List<Pose> poses, List<Evidence> evidence) {
    /** Over so many keyframes and this far, odometry is good to a cell of the grid. Long steps make do with fewer. */
    static final int MOST_KEYFRAMES = 8;

    private static final double LONGEST_METRES = 1.3;
    private static final int FEWEST_KEYFRAMES = 3;

    static Stretch latestOf(Trail trail, OdometryModel odometry) {
        List<Link> links = new ArrayList<>();
        int first = trail.size() - 1;
        double metres = 0;
        for (Link link = trail.linkTo(first); link != null; link = trail.linkTo(first)) {
            metres += link.motion().step().length();
            if (links.size() + 1 >= (metres > LONGEST_METRES ? FEWEST_KEYFRAMES : MOST_KEYFRAMES)) {
                break;
            }
            links.add(0, link);
            first = link.from();
        }
        List<Step> steps =
                IntStream.range(first, trail.size()).mapToObj(trail::stepTo).toList();
        List<Pose> poses = new ArrayList<>(List.of(new Pose(0, 0, 0, 0)));
        List<Evidence> evidence = new ArrayList<>(List.of(steps.get(0).evidence()));
        for (Link link : links) {
            poses.add(link.motion()
                    .after(poses.get(poses.size() - 1), odometry.biases())
                    .pose());
            evidence.add(steps.get(link.to() - first).evidence());
        }
        return new Stretch(first, steps, poses, evidence);
    }

    Vector3 centre() {
        return Spread.centreOf(poses.stream().map(Pose::position).toList());
    }

    Pose last() {
        return poses.get(poses.size() - 1);
    }
}
