package org.omnibat.dsp.internal.remedy;

import java.util.Optional;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Reception;
import org.omnibat.dsp.internal.signal.Delay;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Subtracts playback that is mixed into the recording well ahead of the direct sound, as by a card's monitor path, which
 * skips the converters' delay. It shows as a perfect pulse that stands alone, followed by the speaker's imperfect
 * one. {@link Crosstalk} handles a wire whose pulse overlaps the speaker's.
 */
final class Loopback implements Remedy {
    /** Half the length over which a pulse is compared with the perfect one. */
    private static final double PULSE_SECONDS = 0.0003;

    /** A leak that is weaker than the direct sound does harm only this shortly before it, where the equaliser hears it. */
    private static final double LEAD_SECONDS = 0.0015;

    /** The direct sound's own sidelobes stay below this share of it. */
    private static final double FAINTEST_PRECURSOR = 0.15;

    /** The perfect pulse is tried at so many times on each side, within half a sample. */
    private static final int STEPS = 8;

    /** The share of a wire's pulse that the perfect one explains, at least, and of a speaker's, at most: 0.9 is usual for a good one. */
    private static final double WIRE_LIKENESS = 0.985;

    private static final double SPEAKER_LIKENESS = 0.95;

    /** What a wire's pulse leaves behind, times its delay in direct paths, stays below this share of it. */
    private static final double WIRE_TAIL = 0.5;

    private final float[] pulse;
    private final double directSamples;
    private final boolean wide;
    private final int half;
    private final int lead;
    private final float[][] shifted = new float[2 * STEPS + 1][];

    /** The perfect pulse that fits best: its time from the middle of a window, its factor, and what it explains. */
    private record Match(double time, double height, double likeness) {}

    /** Takes the {@link Wire#pulse perfect pulse}, and the time that sound needs from speaker to microphone, in samples. */
    Loopback(Probe probe, float[] pulse, double directSamples) {
        this.pulse = pulse;
        this.directSamples = directSamples;
        // Over a narrow band any speaker is nearly perfect.
        wide = probe.band().width() > probe.band().centre();
        half = Math.max(1, probe.frames(PULSE_SECONDS));
        lead = half + probe.frames(LEAD_SECONDS);
        for (int step = 0; step < shifted.length; step++) {
            Delay delay = new Delay(timeOf(step));
            shifted[step] = new float[2 * half + 1];
            for (int i = -half; i <= half; i++) {
                shifted[step][half + i] = delay.at(pulse, pulse.length / 2 + i);
            }
        }
    }

    @Override
    public Optional<Flaw> apply(Reception reception) {
        float[] onset = reception.part(-lead - half, lead + 2 * half + 1);
        int direct = lead + half;
        int earlier = Samples.peak(onset, half, direct - half);
        int first = Math.abs(onset[earlier]) > FAINTEST_PRECURSOR ? earlier : direct;
        Match wire = match(onset, first);
        if (!wide || !(wire.likeness() > WIRE_LIKENESS)) {
            return Optional.empty();
        }
        int middle = pulse.length / 2;
        int start = middle + first - direct;
        float[] rest = Wire.without(reception, pulse, first - direct + wire.time(), wire.height());
        int speaker = Samples.peak(rest, start + half, rest.length - half);
        double amplitude = Math.abs(rest[speaker] / onset[first]);
        double spreading = 1 + (speaker - start) / Math.max(half / 2.0, directSamples);
        if (amplitude * Wire.LOUDEST < 1
                || amplitude * spreading < WIRE_TAIL
                || match(rest, speaker).likeness() > SPEAKER_LIKENESS) {
            return Optional.empty();
        }
        reception.replace(-middle, rest);
        return Optional.of(Wire.flaw(1 / amplitude));
    }

    private Match match(float[] samples, int peak) {
        double energy = Samples.meanSquare(samples, peak - half, peak + half + 1) * (2 * half + 1);
        double[] likeness = new double[shifted.length];
        double height = 0;
        int best = 0;
        for (int step = 0; step < shifted.length; step++) {
            float[] shape = shifted[step];
            double product = 0;
            double own = 0;
            for (int i = 0; i < shape.length; i++) {
                product += shape[i] * samples[peak - half + i];
                own += shape[i] * shape[i];
            }
            likeness[step] = product * product / (own * energy);
            if (likeness[step] >= likeness[best]) {
                best = step;
                height = product / own;
            }
        }
        boolean inner = best > 0 && best < shifted.length - 1;
        double between = inner ? Samples.summit(likeness[best - 1], likeness[best], likeness[best + 1]) : 0;
        return new Match(timeOf(best + between), height, likeness[best]);
    }

    private static double timeOf(double step) {
        return (step - STEPS) / (2 * STEPS);
    }
}
