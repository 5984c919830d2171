/**
 * Maximum likelihood by Levenberg and Marquardt. It takes the measurements and a start, and gives the nearest best fit
 * and its covariance. Distances alone are fitted by variable projection (Golub and Pereyra), in {@code
 * ProjectedProblem}. Anything more is a {@code RangeFactor} of the {@code JointProblem}, which is where a new kind of
 * measurement goes.
 */
package org.omnibat.slam.internal.ranges.fit;
