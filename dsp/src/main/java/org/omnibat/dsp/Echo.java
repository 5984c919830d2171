package org.omnibat.dsp;

/**
 * A candidate reflection.
 *
 * @param range distance to the reflector in metres, not the round trip
 * @param delay seconds after the direct sound
 * @param sigma standard deviation of the range in metres
 * @param strength amplitude corrected for spreading, so that a hard wall has about the same near and far
 * @param salience amplitude over the root-mean-square amplitude of the clutter around it
 */
public record Echo(double range, double delay, double sigma, double strength, double salience) {}
