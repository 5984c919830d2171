package org.omnibat.dsp.internal.echo;

import org.omnibat.dsp.internal.signal.Analytic;

/**
 * An equalised impulse response, in which the direct sound has a height of 1.
 *
 * @param rate samples a second
 * @param origin the sample of the direct sound
 * @param pulse the shape of one echo in it
 */
record Response(Analytic signal, double rate, int origin, Pulse pulse) {
    /** The sample this long after the direct sound. */
    int indexAt(double delaySeconds) {
        return origin + (int) (delaySeconds * rate + 0.5);
    }

    double delayAt(double index) {
        return (index - origin) / rate;
    }
}
