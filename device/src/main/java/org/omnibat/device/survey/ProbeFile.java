package org.omnibat.device.survey;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Comparator;
import org.omnibat.config.InputException;
import org.omnibat.device.wav.SoundFile;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;

/**
 * The file that was played. One that repeats its sweep, as for a whole drive, counts as a single sweep.
 *
 * @param sweepSeconds the length of the sound without the silence around it
 */
public record ProbeFile(Path path, Sound sound, double sweepSeconds) {
    /** 60 dB below the peak, which is above the dither in a 16-bit file's silence. */
    private static final double SILENCE = 1e-3;

    /** Longer than any sweep stays near zero, and shorter than any pause between pings. */
    private static final double PAUSE_SECONDS = 0.01;

    /** Two sounds are the same sweep when they correlate this well. */
    private static final double ALIKE = 0.9;

    /** Dither moves the first sample that is not silent by a few. */
    private static final int ONSET_FRAMES = 8;

    public static ProbeFile read(Path path) {
        try (SoundFile file = SoundFile.open(path)) {
            Sound head = file.stretch(0, Math.min(file.frames().orElse(Long.MAX_VALUE), file.longestStretch()));
            if (head.frames() == 0) {
                throw new InputException(path + ": the file holds no samples");
            }
            return firstSweep(path, head);
        }
    }

    public EchoFinder finder(EchoOptions options) {
        try {
            return new EchoFinder(sound, options);
        } catch (IllegalArgumentException unusable) {
            throw new InputException(path + ": " + unusable.getMessage(), unusable);
        }
    }

    private static ProbeFile firstSweep(Path path, Sound head) {
        float[] samples = Arrays.stream(head.channels())
                .max(Comparator.comparingDouble(ProbeFile::peak))
                .orElseThrow();
        double floor = SILENCE * peak(samples);
        int start = nextSound(samples, 0, floor);
        int end = endOfSound(samples, start, floor, PAUSE_SECONDS * head.rate());
        if (repeats(samples, start, end, nextSound(samples, end, floor))) {
            return new ProbeFile(
                    path, Sound.mono(Arrays.copyOf(samples, end), head.rate()), (end - start) / head.rate());
        }
        return new ProbeFile(path, head, (endOfSound(samples, start, floor, samples.length) - start) / head.rate());
    }

    private static int nextSound(float[] samples, int from, double floor) {
        int at = from;
        while (at < samples.length && Math.abs(samples[at]) <= floor) {
            at++;
        }
        return at;
    }

    private static int endOfSound(float[] samples, int start, double floor, double pauseFrames) {
        int end = start;
        for (int at = start; at < samples.length && at - end < pauseFrames; at++) {
            end = Math.abs(samples[at]) > floor ? at + 1 : end;
        }
        return end;
    }

    private static boolean repeats(float[] samples, int start, int end, int next) {
        if (next == samples.length) {
            return false;
        }
        double energy = product(samples, start, start, end - start);
        for (int other = Math.max(end, next - ONSET_FRAMES); other <= next + ONSET_FRAMES; other++) {
            if (product(samples, start, other, end - start) > ALIKE * energy) {
                return true;
            }
        }
        return false;
    }

    private static double product(float[] samples, int one, int other, int length) {
        double sum = 0;
        for (int i = 0; i < length && other + i < samples.length; i++) {
            sum += samples[one + i] * samples[other + i];
        }
        return sum;
    }

    private static double peak(float[] samples) {
        float peak = 0;
        for (float sample : samples) {
            peak = Math.max(peak, Math.abs(sample));
        }
        return peak;
    }
}
