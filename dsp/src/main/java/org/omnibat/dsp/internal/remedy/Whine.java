package org.omnibat.dsp.internal.remedy;

import java.util.Locale;
import java.util.Optional;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Reception;
import org.omnibat.dsp.internal.signal.Band;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Takes out steady tones, as of a motor. An echo is short and so fills the band, while a tone lasts and fills a few
 * bins, which are cut out. That would make the direct sound ring over the echoes, so it is left out of the spectrum, and
 * the tones are continued across its gap (Papoulis and Gerchberg's iteration).
 */
final class Whine implements Remedy {
    /** Tones are sought in the last stretch of this length, in which few echoes are left. */
    private static final double LATE_SECONDS = 0.03;

    /** They are mended up to this long after the direct sound, which covers every echo and the noise after them. */
    private static final double MENDED_SECONDS = 0.25;

    /** The direct sound's gap, with the ringing and the chassis; and the fades on each side of it. */
    private static final double GAP_BEFORE_SECONDS = 0.002;

    private static final double GAP_AFTER_SECONDS = 0.003;
    private static final double FADE_SECONDS = 0.002;

    /** The echoes with which tones are compared come in this time after the gap: from walls up to about 4 m away. */
    private static final double ROOM_SECONDS = 0.02;

    /** Tones count when they are this share of all the power there. Fainter ones cost few echoes. */
    private static final double LEAST_SHARE = 0.4;

    /** Less keeps a whine that the last ping had, since pings that are mended by turns confuse the equaliser. */
    private static final double LEAST_SHARE_AGAIN = 0.2;

    /** Where nothing echoes, tones are compared with a third of the amplitude that a wall 4 m away would give. */
    private static final double FAR_ECHO_POWER = 3e-6;

    /** A bin of noise or echoes has this many times the median power once in a thousand. */
    private static final double TONE_OVER_MEDIAN = 10;

    /** The median is taken over this many bins: far more than a tone fills, and fewer than a resonance. */
    private static final int MEDIAN_BINS = 32;

    /** Tones also pass the matched filter this far outside the band, as a share of its width. */
    private static final double SKIRT = 0.1;

    private static final int ROUNDS = 4;

    private final Probe probe;
    private final Band band;
    private final float[] lateWindow;
    private boolean whined;

    Whine(Probe probe) {
        this.probe = probe;
        Band passed = probe.band().widened(SKIRT, probe.rate());
        // The hum of the mains lies far below a wide band's edge, and does no harm.
        band = new Band(Math.max(passed.lowHertz(), probe.band().lowHertz() / 2), passed.highHertz());
        lateWindow = new float[Fft.sizeFor(probe.frames(LATE_SECONDS))];
        for (int i = 0; i < lateWindow.length; i++) {
            lateWindow[i] = (float) Samples.fadeIn(2.0 * Math.min(i, lateWindow.length - i) / lateWindow.length);
        }
    }

    @Override
    public Optional<Flaw> apply(Reception reception) {
        Optional<Flaw> flaw = subtractAbove(whined ? LEAST_SHARE_AGAIN : LEAST_SHARE, reception);
        whined = flaw.isPresent() && reception.arrival().standsOut();
        return flaw;
    }

    private Optional<Flaw> subtractAbove(double share, Reception reception) {
        int end = Math.min(reception.arrival().heard(), probe.frames(MENDED_SECONDS));
        int gapEnd = probe.frames(GAP_AFTER_SECONDS + FADE_SECONDS);
        if (end < gapEnd + lateWindow.length) {
            return Optional.empty();
        }
        float[] room = reception.part(gapEnd, probe.frames(ROOM_SECONDS));
        float[] late = reception.part(end - lateWindow.length, lateWindow.length);
        double least = share * Math.max(FAR_ECHO_POWER, Samples.meanSquare(room, 0, room.length));
        double latePower = Samples.meanSquare(late, 0, late.length);
        if (!(latePower > least)) {
            return Optional.empty();
        }
        for (int i = 0; i < late.length; i++) {
            late[i] *= lateWindow[i];
        }
        double whole = Samples.meanSquare(Fft.forward(late), 0, late.length);
        keepTones(late);
        if (!(latePower * Samples.meanSquare(late, 0, late.length) / whole > least)) {
            return Optional.empty();
        }
        subtractTones(reception, end);
        double loudestHertz = Samples.peak(late, 0, late.length) / 2.0 * probe.rate() / late.length;
        return Optional.of(new Flaw(
                Flaw.Kind.NOISE,
                String.format(
                        Locale.ROOT,
                        "a steady whine, with a tone at %.1f kHz, is about as loud as the echoes or louder",
                        loudestHertz / 1e3)));
    }

    private void subtractTones(Reception reception, int end) {
        int before = probe.frames(LATE_SECONDS);
        int length = Math.min(before + end, reception.period());
        float[] part = reception.part(-before, length);
        float[] trust = new float[length];
        double fade = probe.frames(FADE_SECONDS);
        for (int i = 0; i < length; i++) {
            int fromGap = Math.max(
                    before - probe.frames(GAP_BEFORE_SECONDS) - i, i - before - probe.frames(GAP_AFTER_SECONDS));
            trust[i] = (float) Samples.fadeIn(Math.min(fromGap, Math.min(i, length - i)) / fade);
        }
        float[] tones = new float[Fft.sizeFor(length)];
        for (int round = 0; round < ROUNDS; round++) {
            for (int i = 0; i < length; i++) {
                tones[i] += trust[i] * (part[i] - tones[i]);
            }
            keepTones(Fft.forward(tones));
            Fft.inverse(tones);
        }
        for (int i = 0; i < length; i++) {
            part[i] -= tones[i];
        }
        reception.replace(-before, part);
    }

    /** Clears every bin but those in the band that stand out from their neighbourhood, and the bins beside those. */
    private void keepTones(float[] spectrum) {
        float[] power = new float[spectrum.length / 2];
        for (int bin = 1; bin < power.length; bin++) {
            power[bin] = Fft.power(spectrum, bin);
        }
        int span = MEDIAN_BINS * Math.max(1, spectrum.length / lateWindow.length);
        boolean[] tone = new boolean[power.length + 1];
        int last = band.endBin(spectrum.length, probe.rate());
        for (int from = band.firstBin(spectrum.length, probe.rate()); from < last; from += span / 4) {
            int low = Math.max(1, from - 3 * span / 8);
            double least =
                    TONE_OVER_MEDIAN * Samples.medianMagnitude(power, low, Math.min(power.length, low + span), 1);
            for (int bin = from; bin < Math.min(last, from + span / 4); bin++) {
                if (power[bin] > least) {
                    tone[bin - 1] = true;
                    tone[bin] = true;
                    tone[bin + 1] = true;
                }
            }
        }
        for (int i = 0; i < spectrum.length; i++) {
            spectrum[i] = tone[i / 2] ? spectrum[i] : 0;
        }
    }
}
