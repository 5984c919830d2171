package org.omnibat.slam.internal.mapping;

import java.util.stream.DoubleStream;
import org.omnibat.slam.internal.echoes.Echoes;

/** Measures how far a survey's ranges stray beyond their own sigmas, as they do off rough or curved walls. */
final class Scatter {
    /** The median of the square of a standard normal variable. */
    private static final double MEDIAN_SQUARE = 0.455;

    /** The fit takes up about this share of the residuals' variance, and the matching leaves out the largest. */
    private static final double SHARE_LEFT = 0.45;

    private static final int FEWEST_ECHOES = 30;

    /** Ranges that stray further than this belong to a wrong map, not to rough walls. */
    private static final double MOST_METRES = 0.02;

    private Scatter() {}

    /** The standard deviation to add to every range, in metres. */
    static double of(Estimate estimate) {
        DoubleStream.Builder squares = DoubleStream.builder();
        Gradient unused = new Gradient();
        for (int station = 0; station < estimate.size(); station++) {
            Echoes ping = estimate.pings.get(station);
            for (Match match : estimate.matches.get(station)) {
                double miss = estimate.scene.range(match.route(), estimate.place(station), unused)
                        - ping.metres(match.echo());
                squares.add(miss * miss / ping.variance(match.echo()));
            }
        }
        double[] sorted = squares.build().sorted().toArray();
        double assumed = estimate.backdrop.scatter();
        if (sorted.length < FEWEST_ECHOES) {
            return assumed;
        }
        double excess = sorted[sorted.length / 2] / (SHARE_LEFT * MEDIAN_SQUARE) - 1;
        double variance = assumed * assumed + excess * Math.pow(estimate.rangeSigma(), 2);
        return Math.min(MOST_METRES, Math.sqrt(Math.max(0, variance)));
    }
}
