package org.omnibat.slam.internal.optimize;

/** Takes a problem's residuals one at a time: {@link #begin}, the derivatives, then one of the two ends. */
public interface Residuals {
    /** Standard deviations at which a robust residual has half its weight; 95% efficient for Gaussian noise. */
    double CAUCHY_SCALE = 2.385;

    void begin();

    /** The residual's derivative by one unknown. A repeated index adds up; a negative one is a fixed unknown. */
    void derivative(int index, double value);

    /** Adds {@code weight * residual^2} to the cost; the weight is one over the variance. */
    void end(double residual, double weight);

    /** Like {@link #end}, under a Cauchy loss: a residual of many standard deviations hardly pulls. */
    void endRobust(double residual, double weight);
}
