package org.omnibat.device.calibration;

import org.omnibat.dsp.internal.calibration.Response;

/** Doubles the level until the sound clips or distorts, and keeps the last one that did neither. */
final class LevelSearch {
    /** A sample above this share of full scale leaves too little room for a near wall's echo. */
    static final double HIGHEST_PEAK = 0.8;

    /** Harmonics 30 dB down are about as strong as the echo of a wall at 1 m. */
    private static final double MOST_DISTORTION = 0.03;

    /** An amplifier that loses 1 dB is clipping, even if its harmonics lie above the band. */
    private static final double LEAST_GAIN_SHARE = 0.89;

    /** A direct sound this far above the noise has its gain known to 1%. */
    private static final double CLEAR_OVER_NOISE = 100;

    private static final int DOUBLINGS = 6;

    /** What stopped the level from going higher. */
    enum Limit {
        NONE,
        CLIPPING,
        DISTORTION
    }

    record Result(double level, Limit limit) {}

    private final Link link;
    private final double noiseAtFullLevel;
    private double cleanGain;

    /** @param noiseAtFullLevel the noise in a response, were the sweep played at level 1 */
    LevelSearch(Link link, double noiseAtFullLevel) {
        this.link = link;
        this.noiseAtFullLevel = noiseAtFullLevel;
    }

    Result upTo(double loudest) {
        for (int halvings = DOUBLINGS; halvings >= 0; halvings--) {
            double level = Math.scalb(loudest, -halvings);
            // A lost buffer or a bang looks like distortion, so a bad level gets a second try.
            Limit limit = limitAt(level) == Limit.NONE ? Limit.NONE : limitAt(level);
            if (limit != Limit.NONE && halvings == DOUBLINGS) {
                throw new Failure("even the quietest sweep clips or distorts; lower the microphone's gain in"
                        + " alsamixer, and turn off any automatic gain there");
            }
            if (limit != Limit.NONE) {
                return new Result(level / 2, limit);
            }
        }
        return new Result(loudest, Limit.NONE);
    }

    private Limit limitAt(double level) {
        Link.Hearing hearing = link.hear(level);
        Response response = hearing.response();
        double noise = noiseAtFullLevel / level;
        if (hearing.peak() > HIGHEST_PEAK) {
            return Limit.CLIPPING;
        }
        if (response.gain() < LEAST_GAIN_SHARE * cleanGain) {
            return Limit.DISTORTION;
        }
        if (response.gain() < CLEAR_OVER_NOISE * noise) {
            return Limit.NONE;
        }
        if (response.distortion(noise) > MOST_DISTORTION) {
            return Limit.DISTORTION;
        }
        cleanGain = Math.max(cleanGain, response.gain());
        return Limit.NONE;
    }
}
