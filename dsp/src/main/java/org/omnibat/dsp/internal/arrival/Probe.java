package org.omnibat.dsp.internal.arrival;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.signal.Band;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Resampler;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * What was played, without the silence around it.
 *
 * @param band where its energy lies
 * @param silenceSeconds how much silence came before it
 */
public record Probe(float[] samples, double rate, Band band, double silenceSeconds) {
    /** 31 s at 48 kHz. A longer probe's transforms would not fit a small board's heap. */
    private static final int MOST_SAMPLES = 1_500_000;

    /** 60 dB below the peak, which is above the dither in a 16-bit file's silence. */
    private static final double SILENCE = 1e-3;

    /** Sweeps that are repeated have a longer pause between them, for their echoes. */
    private static final double LEAST_PAUSE_SECONDS = 0.05;

    /** A narrower band cannot tell apart reflectors 35 cm from each other. */
    private static final double NARROWEST_HERTZ = 500;

    /** The share of the energy left outside each edge of the band, and the share of the width then given back. */
    private static final double EDGE_ENERGY = 0.01;

    private static final double EDGE_MARGIN = 0.06;

    /** Takes the loudest channel. Throws IllegalArgumentException when the sound cannot serve as a probe. */
    public static Probe of(Sound sound) {
        float[] all = Arrays.stream(sound.channels())
                .max(Comparator.comparingDouble(channel -> Samples.meanSquare(channel, 0, channel.length)))
                .orElseThrow();
        double floor = all.length == 0 ? 0 : SILENCE * Samples.largestMagnitude(all, 0, all.length);
        if (floor == 0) {
            throw new IllegalArgumentException("the probe is silent");
        }
        int start = 0;
        int end = all.length;
        while (Math.abs(all[start]) < floor) {
            start++;
        }
        while (Math.abs(all[end - 1]) < floor) {
            end--;
        }
        end = endOfFirstSweep(all, start, end, floor, sound.rate());
        tooLong((end - start) / sound.rate(), sound.rate()).ifPresent(problem -> {
            throw new IllegalArgumentException(problem);
        });
        float[] samples = Arrays.copyOfRange(all, start, end);
        Band band = bandOf(samples, sound.rate());
        if (band.width() < NARROWEST_HERTZ) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "the probe spans only %.0f Hz; use a sweep over at least %.0f Hz",
                    band.width(),
                    NARROWEST_HERTZ));
        }
        return new Probe(samples, sound.rate(), band, start / sound.rate());
    }

    /** A file that plays one sweep over and over stands for that sweep. Sounds that differ are one long probe. */
    private static int endOfFirstSweep(float[] all, int start, int end, double floor, double rate) {
        int last = start;
        for (int i = start; i < end; i++) {
            if (Math.abs(all[i]) >= floor) {
                if (i - last > LEAST_PAUSE_SECONDS * rate) {
                    int length = last + 1 - start;
                    return i + length <= end && Arrays.equals(all, start, last + 1, all, i, i + length)
                            ? last + 1
                            : end;
                }
                last = i;
            }
        }
        return end;
    }

    /** The probe as a recorder would hold it, at a rate that has no {@link #problemAt problem}. */
    public Probe at(double otherRate) {
        return new Probe(
                Resampler.resample(samples, otherRate / rate), otherRate, band.widened(0, otherRate), silenceSeconds);
    }

    /** The probe, of which only this part of the band is to be used. */
    public Probe within(Band part) {
        return new Probe(samples, rate, part, silenceSeconds);
    }

    /** The probe played this many times as slowly, by a factor close to 1. */
    Probe stretched(double factor) {
        return new Probe(Resampler.resample(samples, factor), rate, band, silenceSeconds);
    }

    /** Why recordings at this rate cannot be searched for the probe. */
    public Optional<String> problemAt(double otherRate) {
        if (otherRate / 2 - band.lowHertz() < NARROWEST_HERTZ) {
            return Optional.of(String.format(
                    Locale.ROOT,
                    "a recording at %.0f Hz cannot hold a probe that starts at %.0f Hz; record at a higher rate",
                    otherRate,
                    band.lowHertz()));
        }
        return tooLong(samples.length / rate, otherRate);
    }

    public int length() {
        return samples.length;
    }

    /** The number of samples in this time. */
    public int frames(double seconds) {
        return (int) Math.round(seconds * rate);
    }

    private static Optional<String> tooLong(double seconds, double rate) {
        return seconds * rate <= MOST_SAMPLES
                ? Optional.empty()
                : Optional.of(String.format(
                        Locale.ROOT,
                        "the probe lasts %.0f s, and the limit at %.0f Hz is %.0f s",
                        seconds,
                        rate,
                        Math.floor(MOST_SAMPLES / rate)));
    }

    /** The upper edge counts energy in proportion to frequency, or an exponential sweep would lose its top. */
    private static Band bandOf(float[] samples, double rate) {
        float[] spectrum = Fft.forward(Arrays.copyOf(samples, Fft.sizeFor(Math.max(samples.length, rate / 100))));
        double binHertz = rate / spectrum.length;
        return new Band(
                        binHertz * quantile(spectrum, EDGE_ENERGY, false),
                        binHertz * quantile(spectrum, 1 - EDGE_ENERGY, true))
                .widened(EDGE_MARGIN, rate);
    }

    private static int quantile(float[] spectrum, double share, boolean byFrequency) {
        int bins = spectrum.length / 2;
        double total = 0;
        for (int bin = 1; bin < bins; bin++) {
            total += (double) Fft.power(spectrum, bin) * (byFrequency ? bin : 1);
        }
        int bin = 0;
        for (double sum = 0; sum < share * total && bin < bins - 1; ) {
            bin++;
            sum += (double) Fft.power(spectrum, bin) * (byFrequency ? bin : 1);
        }
        return bin;
    }
}
