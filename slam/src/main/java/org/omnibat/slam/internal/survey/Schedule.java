package org.omnibat.slam.internal.survey;

/** When the next revision is due, and how much of the survey it goes over. */
public final class Schedule {
    /** Fewer places than this cannot tell a wall from chance. */
    private static final int FEWEST_KEYFRAMES = 6;

    /** A recorded tour of a home is revised only at its end. A longer one needs rooms, to pass over ways that it repeats. */
    private static final int OFFLINE_KEYFRAMES = 30 * Submaps.STRIDE;

    /** The whole survey is gone over each time that it has grown by this factor, which keeps the cost a ping flat. */
    private static final double GROWTH = 1.5;

    private final int earlyKeyframes;
    private final int laterKeyframes;
    private final double growth;
    private int revisedKeyframes;
    private double nextWholeKeyframes = Submaps.STRIDE;

    private Schedule(int earlyKeyframes, int laterKeyframes, double growth) {
        this.earlyKeyframes = earlyKeyframes;
        this.laterKeyframes = laterKeyframes;
        this.growth = growth;
    }

    /** Twice for each new submap, and twice as often until the first is full. */
    public static Schedule live() {
        return new Schedule(Submaps.STRIDE / 4, Submaps.STRIDE / 2, GROWTH);
    }

    /** The first revision is a whole one, to learn the odometry and the acoustics. */
    public static Schedule offline() {
        return new Schedule(OFFLINE_KEYFRAMES, OFFLINE_KEYFRAMES, Double.POSITIVE_INFINITY);
    }

    boolean isDue(int keyframes) {
        int every = keyframes < Submaps.KEYFRAMES ? earlyKeyframes : laterKeyframes;
        return keyframes >= FEWEST_KEYFRAMES && keyframes / every > revisedKeyframes / every;
    }

    /** Notes that a revision of so many keyframes begins, and gives its effort. */
    Job.Effort take(int keyframes, boolean utmost) {
        revisedKeyframes = keyframes;
        if (utmost) {
            return Job.Effort.UTMOST;
        }
        if (keyframes < nextWholeKeyframes) {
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
