package org.omnibat.slam;

/**
 * What is known before the first ping.
 *
 * @param dimension 2 for a ground robot, 3 for a device that also moves up and down
 * @param rightAngles whether any two walls are parallel or square
 */
public record MapperOptions(int dimension, boolean rightAngles) {
    public MapperOptions {
        if (dimension != 2 && dimension != 3) {
            throw new IllegalArgumentException("dimension must be 2 or 3, not " + dimension);
        }
    }
}
