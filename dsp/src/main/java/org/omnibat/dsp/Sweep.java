package org.omnibat.dsp;

import java.util.Locale;

/**
 * A probe whose pitch glides from one frequency to another, upward or downward.
 *
 * @param startHertz the first frequency
 * @param endHertz the last frequency
 */
public record Sweep(Shape shape, double startHertz, double endHertz, double seconds) {
    /** 40 ms from 2 to 16 kHz: within reach of small speakers, and resolves about 2 cm. */
    public static final Sweep DEFAULT = new Sweep(Shape.LINEAR, 2000, 16000, 0.04);

    /** Each end fades over this share of the length, so that the sweep starts and stops without a click. */
    private static final double FADE_SHARE = 0.05;

    private static final double LONGEST_SECONDS = 30;

    /** How the frequency moves with time. */
    public enum Shape {
        /** Equal energy at every frequency. */
        LINEAR,
        /** Equal energy in every octave; a speaker's harmonics arrive before the direct sound. */
        EXPONENTIAL,
        /** The period moves linearly, so an echo keeps its shape when the device moves. */
        HYPERBOLIC
    }

    public Sweep {
        if (!(startHertz > 0 && endHertz > 0 && startHertz != endHertz && Double.isFinite(startHertz + endHertz))) {
            throw new IllegalArgumentException("a sweep needs two different frequencies above 0 Hz");
        }
        if (!(seconds > 0 && seconds <= LONGEST_SECONDS)) {
            throw new IllegalArgumentException(
                    String.format(Locale.ROOT, "a sweep must last more than 0 and at most %.0f s", LONGEST_SECONDS));
        }
    }

    /**
     * The sweep as mono sound.
     *
     * @param rate samples a second, at least twice the highest frequency
     * @param level peak amplitude, above 0 and at most 1
     */
    public Sound render(double rate, double level) {
        double highest = Math.max(startHertz, endHertz);
        if (!(rate >= 2 * highest)) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT, "a sweep to %.0f Hz needs a sample rate of at least %.0f Hz", highest, 2 * highest));
        }
        if (!(level > 0 && level <= 1)) {
            throw new IllegalArgumentException("a sweep's level must be above 0 and at most 1");
        }
        float[] samples = new float[(int) Math.max(1, Math.round(seconds * rate))];
        for (int i = 0; i < samples.length; i++) {
            double time = i / rate;
            samples[i] = (float) (level * fade(time) * Math.sin(2 * Math.PI * cycles(time)));
        }
        return Sound.mono(samples, rate);
    }

    private double cycles(double time) {
        return switch (shape) {
            case LINEAR -> time * (startHertz + (endHertz - startHertz) * time / (2 * seconds));
            case EXPONENTIAL -> {
                double growth = Math.log(endHertz / startHertz) / seconds;
                yield startHertz * Math.expm1(growth * time) / growth;
            }
            case HYPERBOLIC -> {
                double periodSlope = (1 / endHertz - 1 / startHertz) / seconds;
                yield Math.log1p(periodSlope * startHertz * time) / periodSlope;
            }
        };
    }

    private double fade(double time) {
        double progress = Math.min(time, seconds - time) / (FADE_SHARE * seconds);
        return progress >= 1 ? 1 : 0.5 - 0.5 * Math.cos(Math.PI * progress);
    }
}
