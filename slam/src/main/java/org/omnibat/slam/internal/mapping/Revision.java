package org.omnibat.slam.internal.mapping;

/** Reconsiders a survey's stations as a whole. It reads a snapshot, so it can run beside the pings. */
final class Revision {
    private static final int QUICK_ROUNDS = 2;
    private static final int THOROUGH_ROUNDS = 4;

    private Revision() {}

    /** Goes on from the walls in {@code known}. A thorough revision looks for new ones along the whole path. */
    static Estimate improve(Estimate estimate, Belief known, boolean thorough) {
        Retracking.run(estimate, known);
        estimate.fitGently();
        for (int round = 0; round < (thorough ? THOROUGH_ROUNDS : QUICK_ROUNDS); round++) {
            Claims claims = new Selection(estimate).select();
            estimate.fit();
            if (!new Discovery(estimate, claims).discover(thorough)) {
                return estimate;
            }
            estimate.fitGently();
            new Selection(estimate).select();
            estimate.fit();
            Retracking.run(estimate, estimate.beliefAt(0));
            estimate.fitGently();
        }
        new Selection(estimate).select();
        estimate.fit();
        return estimate;
    }
}
