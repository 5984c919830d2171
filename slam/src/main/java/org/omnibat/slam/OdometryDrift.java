package org.omnibat.slam;

/**
 * The systematic errors of the odometry, as the echoes reveal them.
 *
 * @param scale true distance over reported distance
 * @param radiansPerMetre heading that the odometry gains falsely for each metre driven
 * @param mountOffset where the device sits, in metres ahead of (x) and left of (y) the point that the odometry tracks
 */
public record OdometryDrift(double scale, double radiansPerMetre, Vector3 mountOffset) {
    /** For a device that sits at the point that the odometry tracks. */
    public OdometryDrift(double scale, double radiansPerMetre) {
        this(scale, radiansPerMetre, Vector3.ZERO);
    }
}
