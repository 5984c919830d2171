package org.omnibat.slam.internal.acoustics;

/**
 * Weighs each echo of a ping against the clutter around it. A weight is in metres: times the probability density of the
 * echo's miss from a prediction, it gives a likelihood ratio. The weights within any metre add up to about one, so a
 * prediction that is made at random gains nothing.
 */
final class ClutterModel {
    /** Beyond this salience an echo is no likelier to be a wall's: a louder one is only nearer, or better aimed at. */
    private static final double MOST_SALIENCE = 7;

    /** Rivals are counted within this distance of an echo. */
    private static final double NEIGHBOURHOOD_METRES = 0.4;

    /** An echo counts as this share of a rival to itself. */
    private static final double OWN_SHARE = 0.5;

    /** Even where nothing else was heard, a rival of this salience is expected. */
    private static final double USUAL_SALIENCE = 3.5;

    /** A static echo strays this far from its range. */
    private static final double STATIC_METRES = 0.006;

    /** The ceiling's echo is so loud that its ringing is heard this far behind it. */
    static final double RINGING_METRES = 0.022;

    private ClutterModel() {}

    /** A static echo has no weight. */
    static double[] weights(Echoes ping, Levels levels) {
        double[] merits = new double[ping.size()];
        for (int echo = 0; echo < merits.length; echo++) {
            merits[echo] = isStatic(ping, echo, levels) ? 0 : merit(ping.salience(echo));
        }
        double[] weights = new double[merits.length];
        double around = merit(USUAL_SALIENCE);
        int low = 0;
        int high = 0;
        for (int echo = 0; echo < merits.length; echo++) {
            for (; high < merits.length && ping.metres(high) < ping.metres(echo) + NEIGHBOURHOOD_METRES; high++) {
                around += merits[high];
            }
            for (; ping.metres(low) < ping.metres(echo) - NEIGHBOURHOOD_METRES; low++) {
                around -= merits[low];
            }
            weights[echo] = 2 * NEIGHBOURHOOD_METRES * merits[echo] / (around - (1 - OWN_SHARE) * merits[echo]);
        }
        return weights;
    }

    static boolean isStatic(Echoes ping, int echo, Levels levels) {
        double reach = STATIC_METRES + ping.sigma(echo);
        for (double range : levels.statics()) {
            if (Math.abs(ping.metres(echo) - range) < reach) {
                return true;
            }
        }
        return Math.abs(ping.metres(echo) - levels.headroom()) < RINGING_METRES;
    }

    static double merit(double salience) {
        double capped = Math.min(MOST_SALIENCE, salience);
        return capped * capped * capped;
    }
}
