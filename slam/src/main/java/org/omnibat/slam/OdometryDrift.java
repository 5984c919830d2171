package org.omnibat.slam;

/**
 * The systematic errors of the odometry, as the echoes reveal them.
 *
 * @param scale true distance over reported distance
 * @param radiansPerMetre heading that the odometry gains falsely for each metre driven
 */
public record OdometryDrift(double scale, double radiansPerMetre) {}
