package org.omnibat.slam.internal.revision;

/** Says how good an estimate is, and which of two to keep. */
public final class Ranking {
    /** An estimate has gained when it explains this share more than another. */
    private static final double LEAST_GAIN = 0.1;

    /** One with no doubts is preferred unless it explains less than this share of what another does. */
    private static final double NEARLY_AS_MUCH = 0.9;

    /** A path is found when its echoes hold this share of it. */
    public static final double HELD_SHARE = 0.85;

    /** It is lost when they hold less than this. */
    private static final double LOST_SHARE = 0.35;

    private Ranking() {}

    public static boolean isGood(Estimate estimate) {
        return estimate.isClosed() && estimate.firmShare() > HELD_SHARE;
    }

    public static boolean isLost(Estimate estimate) {
        return estimate.firmShare() < LOST_SHARE;
    }

    public static boolean hasGained(Estimate known, Estimate other) {
        return exceeds(other, known, LEAST_GAIN);
    }

    public static Estimate better(Estimate known, Estimate other) {
        double handicap = isGood(other) == isGood(known) ? 1 : isGood(other) ? NEARLY_AS_MUCH : 1 / NEARLY_AS_MUCH;
        return exceeds(other, known, handicap - 1) ? other : known;
    }

    /** The other, unless it explains clearly less. */
    public static Estimate unlessWorse(Estimate known, Estimate other) {
        return exceeds(other, known, NEARLY_AS_MUCH - 1) ? other : known;
    }

    private static boolean exceeds(Estimate other, Estimate known, double share) {
        return other.nats() > known.nats() + share * Math.abs(known.nats());
    }
}
