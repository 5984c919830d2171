package org.omnibat.slam.internal.sorting;

/** The ways in which one step follows another. Spreads are standard deviations, as shares of a typical step. */
enum Gait {
    /** Straight on, at an uneven pace. */
    STRAIGHT(1, 0.27, T.d("side",0.04), 0.8, 0.25),
    /** In a bend. */
    TURNING(1, 0.3, T.d("turn",0.3), 0.16, 0.67),
    /** At a stop, a start or a turn on the spot, where the last step says little. */
    ABRUPT(0.4, 0.8, 0.8, 0.04, 0.08);

    private static final Gait[] ALL = values();

    private final double persistence;
    private final double ahead;
    private final double sideways;
    private final double logAfterStraight;
    private final double logOtherwise;

    Gait(double persistence, double ahead, double sideways, double chanceAfterStraight, double chanceOtherwise) {
        this.persistence = persistence;
        this.ahead = ahead;
        this.sideways = sideways;
        this.logAfterStraight = Math.log(chanceAfterStraight);
        this.logOtherwise = Math.log(chanceOtherwise);
    }

    static Gait[] all() {
        return ALL;
    }

    double logChanceAfter(Gait previous) {
        return previous == STRAIGHT ? logAfterStraight : logOtherwise;
    }

    /** A belief about a position and the step that led to it, one ping later. */
    Gaussian advance(Gaussian motion, double stepMetres) {
        return motion.stepped(persistence, ahead * stepMetres, sideways * stepMetres);
    }

    /** The log density of the step from b to c after that from a to b, when each point is off by about sigma. */
    double logDensity(double[] a, double[] b, double[] c, double stepMetres, double sigma) {
        int axes = a.length - 1;
        double length = Vectors.distance(a, b, axes);
        double along = 0;
        double squares = 0;
        for (int i = 0; i < axes; i++) {
            double change = c[i] - b[i] - persistence * (b[i] - a[i]);
            along += length == 0 ? 0 : change * (b[i] - a[i]) / length;
            squares += change * change;
        }
        // A second difference has six times the variance of a point.
        double aheadVariance = ahead * ahead * stepMetres * stepMetres + 6 * sigma * sigma;
        double sideVariance = sideways * sideways * stepMetres * stepMetres + 6 * sigma * sigma;
        return -0.5
                * (along * along / aheadVariance
                        + (squares - along * along) / sideVariance
                        + Math.log(2 * Math.PI * aheadVariance)
                        + (axes - 1) * Math.log(2 * Math.PI * sideVariance));
    }
}
