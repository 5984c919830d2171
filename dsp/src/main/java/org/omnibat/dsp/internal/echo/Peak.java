package org.omnibat.dsp.internal.echo;

/**
 * An echo in time.
 *
 * @param delay seconds after the direct sound
 * @param spread the standard deviation of that delay
 * @param height amplitude over the direct sound's
 * @param salience amplitude over the clutter's
 */
record Peak(double delay, double spread, double height, double salience) {
    /** Clutter alone passes this in one cell of thirteen. Far walls are often no stronger, and geometry decides. */
    static final double LEAST_SALIENCE = 1.6;
}
