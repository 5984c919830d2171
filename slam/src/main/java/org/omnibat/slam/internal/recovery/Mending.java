package org.omnibat.slam.internal.recovery;

import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Links;
import org.omnibat.slam.internal.revision.Passes;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.revision.Ranking;
import org.omnibat.slam.internal.revision.Revision;
import org.omnibat.slam.internal.revision.Snapshot;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Repair;

/** Tries the repairs of the odometry that an estimate calls for, and keeps each unless the echoes then make clearly less sense. */
public final class Mending {
    /** Odometry is looked into when the echoes overrule this share of its steps, or it is this much rougher than good. */
    private static final double DOUBTED_SHARE = 0.25;

    private static final double DOUBTED_ROUGHNESS = 2.5;

    /** So it is when they hold less than this share of the path. */
    private static final double DOUBTED_FIRM_SHARE = 0.6;

    /** A shorter path is lost for want of pings, whatever its odometry. */
    private static final int FEWEST_FOR_REPAIR = 30;

    /** Each costs a pass over the whole survey. */
    private static final int MOST_FRACTURES = 2;

    /** The odometry was right across a cut when the path misses it by less than this, over so many keyframes to either side. */
    private static final double INTACT_METRES = 0.1;

    private static final int INTACT_KEYFRAMES = 4;

    private final Snapshot snapshot;

    public Mending(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    public Estimate mend(Estimate given) {
        Estimate best = given.isRescaled() ? given : withFracturesMended(given);
        Set<Keyframe> cuts = best.repair().cuts();
        if (isDoubted(best) && snapshot.size() >= FEWEST_FOR_REPAIR) {
            best = tried(OdometrySearch.byEvidence(snapshot.after(best)), best);
        }
        if (best.isRescaled() && snapshot.size() >= FEWEST_FOR_REPAIR) {
            best = tried(best.rescaled(), best);
        }
        best = tried(OdometrySearch.byPath(snapshot.keyframes(), best), best);
        // Under a wrong scale every part of the path is fractured.
        return given.isRescaled() || !best.repair().cuts().equals(cuts) ? withFracturesMended(best) : best;
    }

    private Estimate withFracturesMended(Estimate given) {
        if (snapshot.dimension() == 3 || !(snapshot.isShort() || given.support().isContradicted())) {
            return given;
        }
        // At a doorway the walls change though nothing is wrong.
        boolean anyCounts = snapshot.isShort() && hearsAllRound(given);
        Estimate unmended = given;
        for (Rejoining.Options options : Rejoining.options(snapshot, given)
                .filter(found -> anyCounts || found.severed())
                .limit(MOST_FRACTURES)
                .toList()) {
            Estimate best = options.starts().stream()
                    .map(start -> Revision.twice(start))
                    .reduce(given, (known, other) -> Ranking.hasGained(known, other) ? other : known);
            if (Ranking.hasGained(given, best)) {
                return withoutNeedlessCuts(
                        Ranking.isGood(best) ? best : Ranking.better(best, Passes.settled(snapshot.after(best))));
            }
            // The cut stays even so: it is what tells the user that the robot was lost there.
            unmended = options.severed()
                            && unmended.repair().cuts().equals(given.repair().cuts())
                            && (snapshot.isShort()
                                    ? given.support().isContradicted()
                                    : given.support().isRefuted())
                            && hearsAllRound(given)
                    ? given.with(options.starts().get(0).known().repair())
                    : unmended;
        }
        return unmended;
    }

    /** Walls come and go for a speaker that beams, and among furniture that no ceiling carries the sound over. */
    private static boolean hearsAllRound(Estimate estimate) {
        return estimate.loudness().beam().isEven()
                && estimate.rooms().stream()
                        .allMatch(room ->
                                room.ceiling().isHeard() || room.obstacles().isEmpty());
    }

    /** A fresh start may have gained only by leaving a bent path behind. */
    private Estimate withoutNeedlessCuts(Estimate estimate) {
        Repair uncut = estimate.repair().withoutCuts();
        Links links = new Links(snapshot.keyframes(), uncut, 1);
        boolean intact = estimate.repair().cuts().stream()
                .mapToInt(snapshot.keyframes()::indexOf)
                .allMatch(cut -> isIntactAround(cut, links, estimate));
        return intact ? estimate.with(uncut) : estimate;
    }

    private boolean isIntactAround(int cut, Links links, Estimate estimate) {
        List<Placement> path = estimate.placements();
        int first = Math.max(0, cut - INTACT_KEYFRAMES);
        var reckoned = path.get(first).pose();
        for (int to = first + 1; to < Math.min(path.size(), cut + INTACT_KEYFRAMES); to++) {
            Link link = links.measured(to);
            if (link == null || link.from() != to - 1) {
                return false;
            }
            reckoned = link.motion().after(reckoned, estimate.model().biases()).pose();
            if (reckoned.position().distanceTo(path.get(to).pose().position()) > INTACT_METRES) {
                return false;
            }
        }
        return true;
    }

    /** A cut that was made before the repair may only have made up for the lack of it. */
    private Estimate tried(Repair repair, Estimate known) {
        return repair.equals(known.repair())
                ? known
                : Ranking.unlessWorse(known, Passes.settled(snapshot.afresh(repair.withoutCuts())));
    }

    private boolean isDoubted(Estimate estimate) {
        Links links = new Links(snapshot.keyframes(), estimate.repair(), 1);
        long linked = IntStream.range(1, snapshot.size())
                .filter(keyframe -> links.measured(keyframe) != null)
                .count();
        return estimate.firmShare() < DOUBTED_FIRM_SHARE
                || estimate.overruledShare() > DOUBTED_SHARE
                || estimate.model().roughness() > DOUBTED_ROUGHNESS
                || estimate.isRescaled()
                || (2 * linked < snapshot.size() && !snapshot.isOdometryScarce());
    }
}
