package org.omnibat.dsp.internal.remedy;

import java.util.Locale;
import java.util.Optional;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Reception;
import org.omnibat.dsp.internal.signal.Delay;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Undoes a sweep that is played twice. A loud echo also repeats the direct sound, but a second playing repeats the whole
 * room after it, at the same lag. It is taken out by the inverse comb, x(t) = y(t) - gain x(t - lag).
 */
final class Doubling implements Remedy {
    /** A sooner copy is the chassis's or the floor's echo, and a later one another ping. */
    private static final double LEAST_LAG_SECONDS = 0.0014;

    private static final double MOST_LAG_SECONDS = 0.06;

    /** A fainter copy, against the louder one, is not told from an echo. */
    private static final double LEAST_GAIN = 0.15;

    /** Half the length over which the copies' shapes are compared. */
    private static final double PULSE_SECONDS = 0.0004;

    /** Their correlation at the nearest whole lag; half a sample alone can bring it down to 0.8. */
    private static final double LEAST_LIKENESS = 0.75;

    /** The room is judged over this time, from when the device's own sound has died down. */
    private static final double ROOM_SECONDS = 0.04;

    private static final double OWN_SECONDS = 0.003;

    /** The room must repeat at least this much as well as a second playing would make it. */
    private static final double LEAST_REPEAT = 0.55;

    /** Chance gives so many echoes a smaller correlation than this. */
    private static final double LEAST_CORRELATION = 0.2;

    /** The refinement starts with steps of this size, in samples and in gain, and divides them by 3 each round. */
    private static final double LAG_STEP = 0.4;

    private static final double GAIN_STEP = 0.1;
    private static final int ROUNDS = 5;

    /** Above 1 the inverse grows with each lag; this much is the error of two equal copies' gain. */
    private static final double MOST_GAIN = 1.01;

    private final Probe probe;
    private final int pulse;

    /** The fainter copy: so many samples after the louder, or before it when negative. */
    private record Twin(double lag, double gain) {}

    Doubling(Probe probe) {
        this.probe = probe;
        pulse = Math.max(1, probe.frames(PULSE_SECONDS));
    }

    @Override
    public Optional<Flaw> apply(Reception reception) {
        int leastLag = Math.max(probe.frames(LEAST_LAG_SECONDS), 2 * Delay.REACH);
        int before = Math.min(probe.frames(MOST_LAG_SECONDS), reception.period() / 3);
        int length = Math.min(before + reception.arrival().heard(), reception.period());
        if (length < before + 2 * (leastLag + pulse)
                || Math.max(reception.loudest(-before, -leastLag / 2), reception.loudest(leastLag, before + leastLag))
                        < LEAST_GAIN) {
            return Optional.empty();
        }
        float[] part = reception.part(-before, Math.min(length, 4 * before));
        int louder = Samples.peak(part, pulse, part.length - pulse);
        return likeliestTwin(part, louder, leastLag)
                .filter(twin -> roomRepeats(part, louder, twin))
                .map(twin -> {
                    Twin exact = refined(part, twin);
                    reception.replace(-before, without(part, exact));
                    return flaw(exact);
                });
    }

    /** The lag at which most of the louder pulse is found again. */
    private Optional<Twin> likeliestTwin(float[] part, int louder, int leastLag) {
        double own = product(part, louder, louder);
        float height = Math.abs(part[louder]);
        int mostLag = probe.frames(MOST_LAG_SECONDS);
        Optional<Twin> best = Optional.empty();
        double highest = LEAST_GAIN;
        for (int at = Math.max(pulse, louder - mostLag); at < Math.min(part.length - pulse, louder + mostLag); at++) {
            if (Math.abs(at - louder) >= leastLag && Samples.magnitude(part[at]) > highest * height / 2) {
                double gain = product(part, louder, at) / own;
                if (Math.abs(gain) > highest
                        && Math.abs(gain) > LEAST_LIKENESS * Math.sqrt(product(part, at, at) / own)) {
                    highest = Math.abs(gain);
                    best = Optional.of(new Twin(at - louder, gain));
                }
            }
        }
        return best;
    }

    private double product(float[] part, int one, int other) {
        double sum = 0;
        for (int i = -pulse; i <= pulse; i++) {
            sum += part[one + i] * part[other + i];
        }
        return sum;
    }

    /** Whether the room's echoes correlate at the twin's lag, each weighed so that far ones count as near ones do. */
    private boolean roomRepeats(float[] part, int louder, Twin twin) {
        int lag = (int) Math.abs(twin.lag());
        int second = louder + Math.max(0, (int) twin.lag());
        int from = second + probe.frames(OWN_SECONDS);
        int to = Math.min(part.length - lag, from + probe.frames(ROOM_SECONDS));
        double cross = 0;
        double earlier = Float.MIN_NORMAL;
        double later = Float.MIN_NORMAL;
        for (int i = from; i < to; i++) {
            double weight = i - second;
            cross += weight * part[i] * part[i + lag];
            earlier += weight * part[i] * part[i];
            later += weight * part[i + lag] * part[i + lag];
        }
        double gain = Math.abs(twin.gain());
        double correlation = Math.signum(twin.gain()) * cross / Math.sqrt(earlier * later);
        return correlation > Math.max(LEAST_CORRELATION, LEAST_REPEAT * gain / (1 + gain * gain));
    }

    /** The twin whose removal leaves the least, by parabolas along the lag and the gain in turn. Summing
     * magnitudes, not squares, keeps the ringing of the loud direct sound from pulling at the gain. */
    private static Twin refined(float[] part, Twin rough) {
        double lag = rough.lag();
        double gain = Math.max(-1, Math.min(1, rough.gain()));
        for (int round = 0; round < ROUNDS; round++) {
            double lagStep = LAG_STEP / Math.pow(3, round);
            double gainStep = GAIN_STEP / Math.pow(3, round);
            lag += lagStep * downhill(part, new Twin(lag, gain), lagStep, 0);
            gain += gainStep * downhill(part, new Twin(lag, gain), 0, gainStep);
            gain = Math.max(-MOST_GAIN, Math.min(MOST_GAIN, gain));
        }
        return new Twin(lag, gain);
    }

    /** How many steps to go, from -1 to 1. */
    private static double downhill(float[] part, Twin twin, double lagStep, double gainStep) {
        double[] merit = new double[3];
        for (int i = 0; i < merit.length; i++) {
            float[] rest = without(part, new Twin(twin.lag() + (i - 1) * lagStep, twin.gain() + (i - 1) * gainStep));
            for (float sample : rest) {
                merit[i] -= Samples.magnitude(sample);
            }
        }
        boolean bracketed = merit[1] >= Math.max(merit[0], merit[2]);
        return bracketed ? Samples.summit(merit[0], merit[1], merit[2]) : Math.signum(merit[2] - merit[0]);
    }

    /** The recursion runs from the louder copy towards the fainter, the direction in which it dies away. */
    private static float[] without(float[] part, Twin twin) {
        Delay delay = new Delay(twin.lag());
        float[] rest = part.clone();
        for (int step = 0; step < rest.length; step++) {
            int i = twin.lag() > 0 ? step : rest.length - 1 - step;
            rest[i] -= (float) (twin.gain() * delay.at(rest, i));
        }
        return rest;
    }

    private Flaw flaw(Twin twin) {
        return new Flaw(
                Flaw.Kind.DOUBLED_PLAYBACK,
                String.format(
                        Locale.ROOT,
                        "the sweep is played twice, %.1f ms apart",
                        1e3 * Math.abs(twin.lag()) / probe.rate()));
    }
}
