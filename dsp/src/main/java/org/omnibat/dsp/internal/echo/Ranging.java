package org.omnibat.dsp.internal.echo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.internal.signal.Samples;

/** Turns delays into ranges, and keeps the candidates that are worth a mapper's time. */
final class Ranging {
    /** About 80 within 10 m. */
    private static final int MOST_ECHOES = 100;

    /** What comes within 19 cm of path after the direct sound is the device itself. */
    private static final double BLIND_SECONDS = 0.00055;

    /** Within 41 cm of path it is the chassis, unless it is as strong as a whole plane, which a low device's floor is. */
    private static final double CHASSIS_SECONDS = 0.0012;

    private static final double PLANE_STRENGTH = 0.65;

    /** An echo this much weaker than the strongest is no wall, even where there is no clutter to hide it. */
    private static final double FAINTEST_SHARE = 0.01;

    /** A speaker is no point, so the direct sound grows no louder nearer than this. */
    private static final double NEAREST_MICROPHONE_METRES = 0.02;

    /** Neighbours too close to resolve, and a device that is not quite equalised, scatter even the loudest echo. */
    private static final double SPREAD_FLOOR_SECONDS = 3e-6;

    /**
     * Ever more paths arrive together as range grows, and their chance sums would pass for hard walls. So a peak's
     * strength is discounted as if each length of this much range added the clutter's power to it.
     */
    private static final double PILE_UP_METRES = 1;

    private static final double PROFILE_STEP_METRES = 0.02;

    private final EchoOptions options;

    /** The delay at which each step of the profile ends. */
    private double[] stepEnds = new double[0];

    Ranging(EchoOptions options) {
        this.options = options;
    }

    /** Takes peaks in order of delay. */
    List<Echo> echoes(List<Peak> peaks) {
        List<Echo> echoes = new ArrayList<>();
        double strongest = 0;
        for (Peak peak : peaks) {
            if (peak.delay() > BLIND_SECONDS && peak.salience() >= Peak.LEAST_SALIENCE) {
                Echo echo = echo(peak);
                if (echo.range() > 0 && (peak.delay() > CHASSIS_SECONDS || echo.strength() > PLANE_STRENGTH)) {
                    echoes.add(echo);
                    strongest = Math.max(strongest, echo.strength());
                }
            }
        }
        double faintest = FAINTEST_SHARE * strongest;
        echoes.removeIf(echo -> echo.strength() < faintest);
        if (echoes.size() > MOST_ECHOES) {
            double[] saliences =
                    echoes.stream().mapToDouble(Echo::salience).sorted().toArray();
            echoes.removeIf(echo -> echo.salience() < saliences[saliences.length - MOST_ECHOES]);
        }
        return echoes;
    }

    EchoProfile profile(Contrast contrast) {
        Response response = contrast.response();
        double farthest = options.rangeAt(response.delayAt(contrast.end()));
        float[] salience = new float[(int) Math.max(0, farthest / PROFILE_STEP_METRES)];
        if (stepEnds.length < salience.length) {
            stepEnds = new double[salience.length];
            Arrays.setAll(stepEnds, i -> delayAt((i + 1) * PROFILE_STEP_METRES));
        }
        int blind = response.indexAt(BLIND_SECONDS);
        int from = blind;
        for (int i = 0; i < salience.length; i++) {
            int to = response.indexAt(stepEnds[i]);
            if (to >= blind) {
                salience[i] = (float) Math.sqrt(Samples.highest(contrast.ratio(), from, to + 1));
                from = to;
            }
        }
        return new EchoProfile(PROFILE_STEP_METRES, salience);
    }

    private Echo echo(Peak peak) {
        double range = options.rangeAt(peak.delay());
        double spread = Math.sqrt(peak.spread() * peak.spread() + SPREAD_FLOOR_SECONDS * SPREAD_FLOOR_SECONDS);
        double path = options.speedOfSound() * peak.delay() + options.speakerMicMetres();
        double spreading = path / Math.max(NEAREST_MICROPHONE_METRES, options.speakerMicMetres());
        double power = peak.salience() * peak.salience();
        double ownShare = power / (power + range / PILE_UP_METRES);
        return new Echo(
                range,
                peak.delay(),
                options.rangeAt(peak.delay() + spread) - range,
                peak.height() * ownShare * spreading,
                peak.salience());
    }

    private double delayAt(double range) {
        double across = 2 * Math.max(0, range - options.rangeOffsetMetres());
        double direct = options.speakerMicMetres();
        return (Math.sqrt(across * across + direct * direct) - direct) / options.speedOfSound();
    }
}
