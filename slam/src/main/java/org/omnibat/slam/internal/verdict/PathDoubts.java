package org.omnibat.slam.internal.verdict;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.ring.Polygons;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.revision.Ranking;
import org.omnibat.slam.internal.revision.Snapshot;

/** Looks for reasons not to trust the path, or the way in which it joins the rooms. */
final class PathDoubts {
    /** A keyframe this near to a room is in its doorway. */
    private static final double DOORWAY_METRES = 0.3;

    /** So many keyframes in a row outside every room are in another. */
    private static final int FEWEST_OUTSIDE = 2;

    /** The path is right when the echoes hold this share of it, and no part is less sure than this. */
    private static final double LEAST_FIRM_SHARE = 0.7;

    private static final double LOOSEST_METRES = 0.05;

    /** Rooms that share more floor than this, in square metres, are not both where the map has them. */
    private static final double MOST_OVERLAP = 0.05;

    /** Odometry this much worse than good belongs to another run. */
    private static final double WORST_ROUGHNESS = 4.5;

    private PathDoubts() {}

    static boolean isAnotherRun(Estimate estimate) {
        return estimate.model().roughness() > WORST_ROUGHNESS && estimate.firmShare() < LEAST_FIRM_SHARE;
    }

    static List<Advice> about(Snapshot snapshot, Estimate estimate) {
        List<Advice> doubts = new ArrayList<>();
        List<Placement> placements = estimate.placements();
        List<Ring> rings = FoundRoom.ringsOf(estimate.rooms());
        BitSet housed = new BitSet();
        estimate.rooms().forEach(room -> Arrays.stream(room.keyframes()).forEach(housed::set));
        int[] outside = IntStream.range(0, placements.size())
                .filter(keyframe -> !housed.get(keyframe)
                        && (snapshot.keyframes().get(keyframe).odometry() != null
                                || placements.get(keyframe).firm()))
                .filter(keyframe -> rings.stream()
                        .allMatch(ring -> ring.distanceFrom(
                                        placements.get(keyframe).pose().position())
                                > DOORWAY_METRES))
                .toArray();
        if (outside.length >= FEWEST_OUTSIDE) {
            doubts.add(
                    at(
                            outside,
                            placements,
                            "The robot entered a room that is not outlined yet. Drive round it, about a metre from its walls."));
        }
        int[] loose = IntStream.range(0, placements.size())
                .filter(keyframe -> snapshot.keyframes().get(keyframe).echoes().size() > 0
                        && !placements.get(keyframe).firm())
                .toArray();
        double leastShare = snapshot.hasOdometry() ? LEAST_FIRM_SHARE : Ranking.HELD_SHARE;
        if (loose.length > (1 - leastShare) * placements.size()) {
            doubts.add(at(
                    loose,
                    placements,
                    "Parts of the path hear too few walls. Drive them again, with pings closer together."));
        }
        if (estimate.support().isContradicted()) {
            Run worst = estimate.support().worst();
            doubts.add(
                    at(
                            IntStream.range(worst.from(), worst.to()).toArray(),
                            placements,
                            "Part of the path does not hear the walls that the map has there, and may be misplaced. Drive it again."));
        }
        int[] unsure = IntStream.range(0, placements.size())
                .filter(keyframe -> placements.get(keyframe).firm()
                        && placements.get(keyframe).sigma() > LOOSEST_METRES)
                .toArray();
        if (unsure.length > 0 || Polygons.largestOverlap(rings) > MOST_OVERLAP) {
            doubts.add(
                    at(
                            unsure.length > 0 ? unsure : new int[] {0},
                            placements,
                            "The rooms are not well placed against each other. Drive between them again, by another door if there is one."));
        }
        if (snapshot.size() >= Snapshot.MOST_KEYFRAMES) {
            doubts.add(new Advice(
                    "The map is as large as it can be, and takes in no new places. Start a new survey for the rest.",
                    null));
        }
        return doubts;
    }

    private static Advice at(int[] keyframes, List<Placement> placements, String text) {
        return new Advice(
                text, placements.get(keyframes[keyframes.length / 2]).pose().position());
    }
}
