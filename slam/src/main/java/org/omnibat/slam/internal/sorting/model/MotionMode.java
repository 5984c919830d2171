package org.omnibat.slam.internal.sorting.model;

import org.omnibat.slam.internal.geometry.Vectors;

/**
 * The ways in which one step follows another, as in an interacting multiple model. Each has the share of the last step
 * that it repeats; the standard deviations of the rest, ahead and sideways, as shares of a typical step; and its chance
 * after a straight step and after any other.
 */
public enum MotionMode {
    /** Straight on, at an uneven pace. */
    STRAIGHT(1, 0.27, 0.04, 0.8, 0.25),
    /** In a bend. */
    TURNING(1, 0.3, 0.3, 0.16, 0.67),
    /** At a stop, a start or a turn on the spot, where the last step says little. */
    ABRUPT(0.4, 0.8, 0.8, 0.04, 0.08);

    /** No mode makes a step longer than this many typical ones. */
    public static final double LONGEST_STEPS = 2.5;

    /** Even a leap has this density: the robot may have been carried. */
    private static final double LEAST_DENSITY = 1e-5;

    private static final MotionMode[] ALL = values();

    private final double persistence;
    private final double ahead;
    private final double sideways;
    private final double afterStraight;
    private final double otherwise;

    MotionMode(double persistence, double ahead, double sideways, double chanceAfterStraight, double chanceOtherwise) {
        this.persistence = persistence;
        this.ahead = ahead;
        this.sideways = sideways;
        this.afterStraight = chanceAfterStraight;
        this.otherwise = chanceOtherwise;
    }

    public static MotionMode[] all() {
        return ALL;
    }

    public double logChanceAfter(MotionMode previous) {
        return Math.log(previous == STRAIGHT ? afterStraight : otherwise);
    }

    /** A belief about a position and the step that led to it, one ping later. */
    public Gaussian advance(Gaussian motion, double stepMetres) {
        return motion.stepped(persistence, ahead * stepMetres, sideways * stepMetres);
    }

    /** The log density of a path's motion, summed over all sequences of modes. Each point is off by about sigma. */
    public static double logLikelihood(PartialPath path, double stepMetres, double sigma) {
        double total = 0;
        double wasStraight = 0;
        for (int i = 2; i < path.placed().length; i++) {
            double straight = 0;
            double any = LEAST_DENSITY;
            for (MotionMode mode : ALL) {
                double chance = wasStraight * mode.afterStraight + (1 - wasStraight) * mode.otherwise;
                double density = chance * mode.density(path, i, stepMetres, sigma);
                straight = mode == STRAIGHT ? density : straight;
                any += density;
            }
            total += Math.log(any);
            wasStraight = straight / any;
        }
        return total;
    }

    /** Of the path's i-th point, given the two before it. */
    private double density(PartialPath path, int i, double stepMetres, double sigma) {
        int[] placed = path.placed();
        double[] a = path.at(placed[i - 2]);
        double[] b = path.at(placed[i - 1]);
        double[] c = path.at(placed[i]);
        double pingsBefore = placed[i - 1] - placed[i - 2];
        double pingsAfter = placed[i] - placed[i - 1];
        double length = Math.max(Double.MIN_NORMAL, Vectors.distance(a, b));
        int axes = a.length - 1;
        double along = 0;
        double squares = 0;
        for (int axis = 0; axis < axes; axis++) {
            double change = c[axis] - b[axis] - persistence * (b[axis] - a[axis]) * pingsAfter / pingsBefore;
            along += change * (b[axis] - a[axis]) / length;
            squares += change * change;
        }
        // Changes of step add up over pings that are missing, and a second difference has six times a point's variance.
        double scale = stepMetres * stepMetres * pingsAfter * pingsAfter * (pingsBefore + pingsAfter) / 2;
        double aheadVariance = ahead * ahead * scale + 6 * sigma * sigma;
        double sideVariance = sideways * sideways * scale + 6 * sigma * sigma;
        return Math.exp(-0.5 * (along * along / aheadVariance + (squares - along * along) / sideVariance))
                / Math.sqrt(2 * Math.PI * aheadVariance * Math.pow(2 * Math.PI * sideVariance, axes - 1));
    }
}
