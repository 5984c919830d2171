package org.omnibat.slam.internal.survey;

import java.util.function.IntUnaryOperator;
import org.omnibat.slam.internal.revision.Submaps;

/** When the next revision is due, and how much of the survey it goes over. */
public final class Schedule {
    /** Fewer places than this cannot tell a wall from chance. */
    private static final int FEWEST_KEYFRAMES = 6;

    /** A recorded tour of a home is revised only at its end. A longer one needs rooms, to pass over ways that it repeats. */
    private static final int OFFLINE_KEYFRAMES = 30 * Submaps.STRIDE;

    /**
     * A revision of the whole survey starts each part from its odometry again. Over more keyframes than this, which is
     * two tours of a large flat, that loses more than it gains, and needs more memory than a small board has.
     */
    private static final int MOST_WHOLE_KEYFRAMES = 1000;

    /** The whole survey is gone over each time that it has grown by this factor, which keeps the cost a ping flat. */
    private static final double GROWTH = 1.5;

    private final IntUnaryOperator interval;
    private final double growth;
    private int revisedKeyframes;
    private double nextWholeKeyframes = Submaps.STRIDE;

    private Schedule(IntUnaryOperator interval, double growth) {
        this.interval = interval;
        this.growth = growth;
    }

    /** Twice for each new submap, and twice as often until the first is full. */
    public static Schedule live() {
        return new Schedule(
                keyframes -> keyframes < Submaps.KEYFRAMES ? Submaps.STRIDE / 4 : Submaps.STRIDE / 2, GROWTH);
    }

    /** The first revision is a whole one, to learn the odometry and the acoustics. After it, one for each submap. */
    public static Schedule offline() {
        return new Schedule(
                keyframes -> keyframes <= OFFLINE_KEYFRAMES ? OFFLINE_KEYFRAMES : Submaps.STRIDE,
                Double.POSITIVE_INFINITY);
    }

    boolean isDue(int keyframes) {
        int every = interval.applyAsInt(keyframes);
        return keyframes >= FEWEST_KEYFRAMES && keyframes / every > revisedKeyframes / every;
    }

    /** Notes that a revision of so many keyframes begins, and gives its effort. */
    Job.Effort take(int keyframes, boolean utmost) {
        revisedKeyframes = keyframes;
        boolean isLong = keyframes > MOST_WHOLE_KEYFRAMES && nextWholeKeyframes > Submaps.STRIDE;
        if (utmost && !isLong) {
            return Job.Effort.UTMOST;
        }
        if (isLong || keyframes < nextWholeKeyframes) {
            return Job.Effort.QUICK;
        }
        nextWholeKeyframes = growth * keyframes;
        return Job.Effort.WHOLE;
    }

    /** Makes the next revision a whole one. */
    void startOver() {
        nextWholeKeyframes = 0;
    }
}
