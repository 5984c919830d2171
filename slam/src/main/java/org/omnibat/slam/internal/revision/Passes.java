package org.omnibat.slam.internal.revision;

/** Revises a whole survey again and again. Each pass starts from the places, the loudness and the biases of the last. */
public final class Passes {
    /** A start from part of the path grows a little in each pass. */
    private static final int MOST_PASSES = 3;

    /** In a home, doorways and small rooms hear too few walls to hold more of the path than about this. */
    private static final double MOSTLY_HELD_SHARE = 0.75;

    private Passes() {}

    public static Estimate settled(Snapshot start) {
        Estimate estimate = Revision.twice(start);
        for (int pass = 1; pass < MOST_PASSES && isWorthAnother(start, estimate); pass++) {
            Estimate before = estimate;
            estimate = Ranking.better(estimate, Revision.twice(start.after(estimate)));
            if (!Ranking.hasGained(before, estimate)) {
                break;
            }
        }
        return estimate;
    }

    /** A home always has some room in doubt, and gains little once its path is held. */
    public static boolean isWorthAnother(Snapshot snapshot, Estimate estimate) {
        return estimate.firmShare() > 0
                && !Ranking.isGood(estimate)
                && (snapshot.isShort()
                        || estimate.firmShare() < MOSTLY_HELD_SHARE
                        || estimate.support().isContradicted());
    }
}
