package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

/** Reconsiders a survey's stations as a whole. It reads a snapshot, so it can run beside the pings. */
final class Revision {
    private static final int QUICK_ROUNDS = 2;
    private static final int THOROUGH_ROUNDS = 4;

    private Revision() {}

    /** Goes on from the walls in {@code known}. A thorough revision looks for new ones along the whole path. */
    static Estimate improve(Estimate estimate, Belief known, boolean thorough) {
        return run(
                estimate,
                known,
                thorough,
                Collections.nCopies(thorough ? THOROUGH_ROUNDS : QUICK_ROUNDS, Discovery.Pace.BRISK));
    }

    /** Starts with no wall, and takes them one by one, the first being the best but {@code passOver}. */
    static Estimate rebuild(Estimate estimate, int passOver) {
        List<Discovery.Pace> rounds = new ArrayList<>(List.of(new Discovery.Pace(passOver, 1)));
        rounds.addAll(Collections.nCopies(estimate.dimension(), Discovery.Pace.ONE_BY_ONE));
        rounds.addAll(Collections.nCopies(THOROUGH_ROUNDS, Discovery.Pace.BRISK));
        return run(estimate, Belief.of(estimate.scene), true, rounds);
    }

    private static Estimate run(Estimate estimate, Belief known, boolean everywhere, List<Discovery.Pace> rounds) {
        retrack(estimate, known);
        Claims claims = select(estimate);
        for (Discovery.Pace pace : rounds) {
            if (!new Discovery(estimate, claims).discover(everywhere, pace)) {
                break;
            }
            estimate.fitGently();
            select(estimate);
            retrack(estimate, estimate.beliefAt(0));
            claims = select(estimate);
        }
        return estimate.finished();
    }

    private static void retrack(Estimate estimate, Belief known) {
        Retracking.run(estimate, known);
        estimate.fitGently();
    }

    private static Claims select(Estimate estimate) {
        Claims claims = new Selection(estimate).select();
        estimate.fit();
        return claims;
    }
}
