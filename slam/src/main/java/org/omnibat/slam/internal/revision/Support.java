package org.omnibat.slam.internal.revision;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.tracking.Fix;

/**
 * What the echoes along a path say of the rooms around it.
 *
 * @param against for each keyframe, the log-likelihood ratio against the rooms
 * @param firstFree the latest revision went over the keyframes from this one on
 */
public record Support(double[] against, int firstFree) {
    static final Support NONE = new Support(new double[0], 0);

    /** Doorways and shadows silence the walls for a few pings. A stretch that says this much against them is misplaced. */
    private static final double MISPLACED_NATS = 50;

    /** This takes some fifty pings in a row that do not hear their room. */
    private static final double REFUTING_NATS = 150;

    /** With the fixes of a revision that went over the keyframes from {@code first} on. */
    Support revised(int first, List<Fix> fixes) {
        double[] all = Arrays.copyOf(against, first + fixes.size());
        for (int at = 0; at < fixes.size(); at++) {
            all[first + at] = -fixes.get(at).nats();
        }
        return new Support(all, first);
    }

    /** The log-likelihood ratio of the rooms, along the part that was revised. */
    double nats() {
        return -Arrays.stream(against, firstFree, against.length).sum();
    }

    /** Whether another account of that part is worth a try. */
    public boolean isDoubted() {
        return Run.best(Arrays.copyOfRange(against, firstFree, against.length)).nats() > MISPLACED_NATS / 2;
    }

    /** Whether any stretch of the whole path is misplaced. */
    public boolean isContradicted() {
        return worst().nats() > MISPLACED_NATS;
    }

    /** The middle of such a stretch among some keyframes. */
    OptionalInt misplacedAmong(IntPredicate keyframes) {
        Run worst = Run.best(IntStream.range(0, against.length)
                .mapToDouble(keyframe -> keyframes.test(keyframe) ? against[keyframe] : Double.NEGATIVE_INFINITY)
                .toArray());
        return worst.nats() > MISPLACED_NATS ? OptionalInt.of((worst.from() + worst.to()) / 2) : OptionalInt.empty();
    }

    /** Whether a stretch is so far misplaced that no wall heard after it can be trusted. */
    public boolean isRefuted() {
        return worst().nats() > REFUTING_NATS;
    }

    public Run worst() {
        return Run.best(against);
    }
}
