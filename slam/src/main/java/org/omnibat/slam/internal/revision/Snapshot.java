package org.omnibat.slam.internal.revision;

import java.util.List;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Repair;

/**
 * A survey as it stood when a revision began. It shares nothing that the mapper goes on changing.
 *
 * @param placements one for each keyframe
 * @param known the result of the revision before
 * @param firstFree the revision leaves the keyframes before this one where they are
 */
public record Snapshot(
        MapperOptions options, List<Keyframe> keyframes, List<Placement> placements, Estimate known, int firstFree) {
    /** Bounds the memory. It is over a kilometre of path, not counting ways that are driven again and again. */
    public static final int MOST_KEYFRAMES = 8000;

    /** Such a survey is cheap to start again, and the likeliest to need it. It is about two laps of one room. */
    private static final int SHORT_KEYFRAMES = 160;

    public boolean isShort() {
        return size() <= SHORT_KEYFRAMES;
    }

    public int size() {
        return keyframes.size();
    }

    public int dimension() {
        return options.dimension();
    }

    public boolean isWhole() {
        return firstFree == 0;
    }

    List<Pose> poses() {
        return placements.stream().map(Placement::pose).toList();
    }

    public boolean hasOdometry() {
        return keyframes.stream().anyMatch(keyframe -> keyframe.odometry() != null);
    }

    /** With the odometry believed again wherever it was overruled. */
    public Snapshot withoutSlips() {
        List<Placement> steady = placements.stream()
                .map(placement -> new Placement(placement.pose(), placement.sigma(), placement.firm(), false))
                .toList();
        return new Snapshot(options, keyframes, steady, known, firstFree);
    }

    /** Forgetting all that was found. */
    public Snapshot afresh(Repair repair) {
        return new Snapshot(
                options,
                keyframes,
                placements.stream().map(Placement::doubted).toList(),
                Estimate.empty(options).with(repair),
                0);
    }

    public Snapshot with(Repair repair) {
        return new Snapshot(options, keyframes, placements, known.with(repair), firstFree);
    }

    public boolean isOdometryScarce() {
        return hasOdometry()
                && 2
                                * keyframes.stream()
                                        .filter(keyframe -> keyframe.odometry() != null)
                                        .count()
                        < size();
    }

    /** Whether nothing but the echoes says how the device moved. */
    public boolean isBlind() {
        return !hasOdometry() || known.repair().discarded();
    }

    /** To go over the whole survey again, from what a revision made of it. */
    public Snapshot after(Estimate estimate) {
        return new Snapshot(options, keyframes, estimate.placements(), estimate, 0);
    }
}
