package org.omnibat.slam.internal.sorting.model;

/**
 * How likely a wall is to be heard, given the last few pings. Walls fall silent for whole stretches, where the foot of
 * the perpendicular is off them or hidden, so a long silence costs little more than a short one. Each level has
 * its chance of an echo; an echo lifts a wall by two levels, and a silence drops it by one.
 */
public enum Audibility {
    SILENT(0.06),
    FAINT(0.25),
    FITFUL(0.5),
    LIKELY(0.72),
    STEADY(0.88);

    private static final Audibility[] LEVELS = values();

    private final double logHeard;
    private final double logMissed;

    Audibility(double chance) {
        logHeard = Math.log(chance);
        logMissed = Math.log(1 - chance);
    }

    public double logChance(boolean heard) {
        return heard ? logHeard : logMissed;
    }

    /**
     * The worth of an echo to a search that keeps one account of each place. A silent wall's first echo also makes its
     * next ones cheaper, which such a search would never get to see.
     */
    public double logWorth() {
        return Math.max(logHeard, FAINT.logHeard);
    }

    @SuppressWarnings("EnumOrdinal") // The levels are declared in order.
    public Audibility after(boolean heard) {
        return LEVELS[heard ? Math.min(ordinal() + 2, LEVELS.length - 1) : Math.max(ordinal() - 1, 0)];
    }
}
