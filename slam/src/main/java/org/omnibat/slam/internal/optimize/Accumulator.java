package org.omnibat.slam.internal.optimize;

/** Applies each residual's loss, and leaves it to a subclass to store the row in its kind of matrix. */
abstract class Accumulator extends JacobianRow implements Residuals {
    double cost;

    abstract void accumulate(double residual, double weight);

    @Override
    public void end(double residual, double weight) {
        cost += weight * residual * residual;
        accumulate(residual, weight);
    }

    @Override
    public void endRobust(double residual, double weight) {
        double excess = weight * residual * residual / (CAUCHY_SCALE * CAUCHY_SCALE);
        cost += CAUCHY_SCALE * CAUCHY_SCALE * Math.log1p(excess);
        accumulate(residual, weight / (1 + excess));
    }
}
