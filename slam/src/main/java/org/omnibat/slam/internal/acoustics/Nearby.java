package org.omnibat.slam.internal.acoustics;

/** What a ping says of the space right around the device: how far it is clear, and whether a lintel is overhead. */
public final class Nearby {
    /** A fainter echo is as likely noise as an edge. */
    private static final double FAINTEST_SALIENCE = 1.9;

    /** Soft and slanting things return little sound, so silence is believed only this far. */
    private static final double FARTHEST_CLEAR_METRES = 0.7;

    /** And such a thing may stand this much nearer than the first part of it that is heard. */
    private static final double MARGIN_METRES = 0.08;

    /** Doors are this high, give or take this much. */
    private static final double DOOR_METRES = 2.05;

    private static final double DOOR_SPREAD_METRES = 0.1;

    /** From right below, a lintel is nearly as loud as the ceiling. */
    private static final double LINTEL_SALIENCE = 5;

    private Nearby() {}

    /** The radius within which the direct path heard nothing; 0 for a ping that heard nothing at all. */
    public static double clearance(Echoes ping, Levels levels) {
        for (int echo = 0; echo < ping.size(); echo++) {
            if (ping.salience(echo) > FAINTEST_SALIENCE && !ClutterModel.isStatic(ping, echo, levels)) {
                return Math.min(FARTHEST_CLEAR_METRES, ping.metres(echo) - MARGIN_METRES);
            }
        }
        return 0;
    }

    public static boolean isUnderLintel(Echoes ping, Levels levels) {
        double range = DOOR_METRES - (levels.height() - levels.headroom());
        int echo = Double.isNaN(range) ? Echoes.NONE : ping.near(range, DOOR_SPREAD_METRES);
        return echo != Echoes.NONE
                && ping.salience(echo) > LINTEL_SALIENCE
                && !ClutterModel.isStatic(ping, echo, levels);
    }
}
