package org.omnibat.dsp.internal.fault;

import java.util.OptionalInt;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Samples;

/** Faults that show in the raw samples of one ping. */
final class Waveform {
    /** Twice too much gain clips under a quarter of a sweep's samples and costs few echoes; four times clips more. */
    private static final double HEAVY_CLIPPING = 0.25;

    /** Samples this close to the extremes, as a share of the distance between them, count as clipped. */
    static final double AT_THE_RAIL = 0.001;

    /** The shortest gap that an overrun leaves is 0.4 ms. */
    private static final double DROPOUT_SECONDS = 0.0003;

    /** Silence is a dropout when the sound on both sides has at least this share of the sweep's power. */
    private static final double AUDIBLE = 1e-4;

    /** Loudness is judged over this time, so that a mere tick is no bang. */
    private static final double BANG_SECONDS = 0.005;

    /** An echo's pulse has at least this share of its loudness, even when the speaker colours it otherwise. */
    private static final double ECHO_SHARE = 0.4;

    private final float[] samples;
    private final Probe probe;
    private final int start;
    private final int sweepEnd;
    private final int end;
    private final double sweepPower;

    /** The direct sound starts at one sample, and its echoes end before another. */
    Waveform(float[] samples, Probe probe, int start, int end) {
        this.samples = samples;
        this.probe = probe;
        this.start = start;
        this.sweepEnd = Math.min(end, start + probe.length());
        this.end = end;
        this.sweepPower = power(start, sweepEnd);
    }

    boolean clipsHeavily() {
        float highest = Samples.highest(samples, start, sweepEnd);
        float lowest = Samples.lowest(samples, start, sweepEnd);
        double margin = AT_THE_RAIL * (highest - lowest);
        int clipped = 0;
        for (int i = start; i < sweepEnd; i++) {
            clipped += samples[i] >= highest - margin || samples[i] <= lowest + margin ? 1 : 0;
        }
        return clipped > HEAVY_CLIPPING * (sweepEnd - start);
    }

    /**
     * Whether anything after the sweep is louder than the sweep, and is no echo of it. A speaker that faces away from the
     * microphone can have so loud an echo, but an echo compresses into a pulse of its own size, and a bang does not.
     *
     * @param echoes the impulse response from the direct sound on, which peaks at 1
     */
    boolean hasBang(float[] echoes) {
        int block = Math.max(1, probe.frames(BANG_SECONDS));
        double steady = sweepPower;
        for (int from = sweepEnd; from + block <= end; from += block) {
            steady = Math.min(steady, power(from, from + block));
        }
        for (int from = sweepEnd + block; from + block <= end; from += block) {
            double loudness = Math.sqrt(power(from, from + block) / (sweepPower + steady));
            int latest = Math.min(echoes.length, from + block - start);
            if (loudness > 1 && Samples.largestMagnitude(echoes, from - sweepEnd, latest) < ECHO_SHARE * loudness) {
                return true;
            }
        }
        return false;
    }

    /** The sample at which a driver filled a gap with silence. */
    OptionalInt dropout() {
        int least = Math.max(4, probe.frames(DROPOUT_SECONDS));
        int run = start;
        for (int i = start + 1; i < end - least; i++) {
            if (samples[i] != samples[run]) {
                if (i - run >= least
                        && samples[run] == 0
                        && run - least >= start
                        && Math.min(power(run - least, run), power(i, i + least)) > AUDIBLE * sweepPower) {
                    return OptionalInt.of(run);
                }
                run = i;
            }
        }
        return OptionalInt.empty();
    }

    /** The power of the differences, which an offset or a hum hardly moves. */
    private double power(int from, int to) {
        double sum = 0;
        for (int i = from + 1; i < to; i++) {
            float difference = samples[i] - samples[i - 1];
            sum += difference * difference;
        }
        return sum / Math.max(1, to - from - 1);
    }
}
