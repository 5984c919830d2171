/**
 * Estimation that knows nothing of rooms: robust least squares by Levenberg and Marquardt, and the Kalman update.
 * It takes residuals with their derivatives, and gives the best state and its covariance.
 */
package org.omnibat.slam.internal.optimize;
