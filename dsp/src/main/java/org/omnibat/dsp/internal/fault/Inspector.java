package org.omnibat.dsp.internal.fault;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalInt;
import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.DirectPhase;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Stretch;
import org.omnibat.dsp.internal.arrival.Tuner;
import org.omnibat.dsp.internal.signal.Samples;

/** Says why a ping cannot be used. It remembers how the survey's recent pings sounded. */
public final class Inspector {
    private static final String CUT_OFF = "the recording is cut off: it must hold the whole sweep and its echoes";
    private static final String SILENT = "the recording is silent";
    private static final String NOT_FOUND =
            "the probe is not in the recording: a silent speaker, loud noise or another probe";
    private static final String BANG = "a bang or other loud noise drowned the echoes";
    private static final String CLIPPED = "the recording is heavily clipped; lower the volume or the microphone's gain";
    private static final String LOST_IN_SWEEP = "samples were lost during the sweep";
    private static final String LOST_IN_ECHOES = "samples were lost during the echoes";

    /** A recording that ends sooner after the sweep holds no wall beyond 1.4 m. */
    private static final double LEAST_HEARD_SECONDS = 0.008;

    /** A fault this long after the sweep touches only echoes from beyond 8.5 m. */
    private static final double GUARDED_SECONDS = 0.05;

    /** Clutter 12 dB above that of recent pings is not the room's: moving about changes it by a few dB. */
    private static final double LOUDEST_CLUTTER = 4;

    private static final int RECENT_PINGS = 7;

    /** Clutter below this, against the direct sound, hides no wall however much it grew. */
    private static final double HARMLESS_CLUTTER = 1e-3;

    private final Probe probe;
    private final Tuner tuner;
    private final int leastHeard;
    private final SpliceDetector splices;
    private final float[] recentClutter = new float[RECENT_PINGS];
    private long pings;

    public Inspector(Tuner tuner) {
        this.tuner = tuner;
        this.probe = tuner.receiver().probe();
        this.leastHeard = Math.max(
                probe.frames(LEAST_HEARD_SECONDS), 2 * tuner.receiver().layout().frame());
        this.splices = new SpliceDetector(probe);
    }

    /** What is wrong with the ping that a receiver found in this stretch of samples. */
    public Optional<String> problem(float[] samples, Stretch stretch, Arrival arrival) {
        if (tuner.receiver().heardIn(stretch) < leastHeard) {
            return Optional.of(CUT_OFF);
        }
        if (arrival.amplitude() == 0) {
            return Optional.of(SILENT);
        }
        OptionalInt trueRate = tuner.wrongRate();
        if (trueRate.isPresent()) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "the sample rate is wrong: the recording says %.0f Hz but was taken at %d Hz; ask the card for that rate",
                    probe.rate(),
                    trueRate.getAsInt()));
        }
        DirectPhase phase = new DirectPhase(probe, arrival);
        if (!phase.isProbe()) {
            return Optional.of(NOT_FOUND);
        }
        if (arrival.heard() < leastHeard) {
            return Optional.of(CUT_OFF);
        }
        return damage(samples, stretch, arrival, phase);
    }

    private Optional<String> damage(float[] samples, Stretch stretch, Arrival arrival, DirectPhase phase) {
        int sweepEnd = arrival.start() + probe.length();
        int end = Math.min(stretch.to(), sweepEnd + probe.frames(GUARDED_SECONDS));
        Waveform waveform = new Waveform(samples, probe, arrival.start(), end);
        boolean louderThanUsual = isLouderThanUsual(arrival.clutter());
        int lead = tuner.receiver().layout().lead();
        if (waveform.hasBang(Arrays.copyOfRange(arrival.response(), lead, arrival.response().length))) {
            return Optional.of(BANG);
        }
        if (waveform.clipsHeavily()) {
            return Optional.of(CLIPPED);
        }
        if (phase.isSplit()) {
            return Optional.of(LOST_IN_SWEEP);
        }
        OptionalInt dropout = waveform.dropout();
        OptionalInt gap = dropout.isPresent() ? dropout : splices.find(samples, arrival.start(), end);
        if (gap.isPresent()) {
            return Optional.of(gap.getAsInt() < sweepEnd ? LOST_IN_SWEEP : LOST_IN_ECHOES);
        }
        return louderThanUsual ? Optional.of(BANG) : Optional.empty();
    }

    /** Loud pings are remembered too, so noise that stays becomes the usual. */
    private boolean isLouderThanUsual(double clutter) {
        int known = (int) Math.min(pings, RECENT_PINGS);
        double usual = known == 0 ? clutter : Samples.medianMagnitude(recentClutter, 0, known, 1);
        recentClutter[(int) (pings++ % RECENT_PINGS)] = (float) clutter;
        return clutter > Math.max(HARMLESS_CLUTTER, LOUDEST_CLUTTER * usual);
    }
}
