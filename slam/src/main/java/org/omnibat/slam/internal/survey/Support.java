package org.omnibat.slam.internal.survey;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.tracking.Fix;

/**
 * What the echoes along a path say of the rooms around it.
 *
 * @param nats their log-likelihood ratio
 * @param dissent the most that any stretch of the path says against them, in nats
 */
record Support(double nats, double dissent) {
    static final Support NONE = new Support(0, 0);

    /** Doorways and shadows silence the walls for a few pings. A stretch that says this much against them is misplaced. */
    private static final double MISPLACED_NATS = 50;

    static Support of(List<Fix> fixes) {
        double[] against = fixes.stream().mapToDouble(fix -> -fix.nats()).toArray();
        return new Support(-Arrays.stream(against).sum(), Run.best(against).nats());
    }

    boolean isContradicted() {
        return dissent > MISPLACED_NATS;
    }
}
