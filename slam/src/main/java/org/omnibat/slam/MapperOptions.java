package org.omnibat.slam;

import org.jspecify.annotations.Nullable;

/**
 * What is known before the first ping.
 *
 * @param dimension 2 for a ground robot, 3 for a device that also moves up and down
 * @param rightAngles whether any two walls are parallel or square
 * @param mountOffset where the device was measured to sit, in metres ahead of (x) and left of (y) the point that the
 *     odometry tracks; null leaves that to the echoes alone
 * @param temperatureMeasured whether the ranges rest on a measured temperature of the air, not on an assumed one
 */
public record MapperOptions(
        int dimension, boolean rightAngles, @Nullable Vector3 mountOffset, boolean temperatureMeasured) {
    public MapperOptions {
        if (dimension != 2 && dimension != 3) {
            throw new IllegalArgumentException("dimension must be 2 or 3, not " + dimension);
        }
    }

    public MapperOptions(int dimension, boolean rightAngles) {
        this(dimension, rightAngles, null, true);
    }

    public MapperOptions withMountOffset(@Nullable Vector3 offset) {
        return new MapperOptions(dimension, rightAngles, offset, temperatureMeasured);
    }

    public MapperOptions withTemperatureMeasured(boolean measured) {
        return new MapperOptions(dimension, rightAngles, mountOffset, measured);
    }
}
