package org.omnibat.slam;

/**
 * A length or an area, and how well it is known.
 *
 * @param sigma standard deviation of the value, with the error in the speed of sound
 */
public record Measurement(double value, double sigma) {}
