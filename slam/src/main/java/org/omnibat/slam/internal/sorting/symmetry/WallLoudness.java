package org.omnibat.slam.internal.sorting.symmetry;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.sorting.model.Gaussian;
import org.omnibat.slam.internal.sorting.model.OrderStatistics;
import org.omnibat.slam.internal.sorting.model.PartialPath;

/**
 * Tells walls apart that the ranges cannot: no two reflect quite alike. An echo's log strength is modelled as a number
 * for its wall plus a smooth function of range, and both are integrated out.
 */
final class WallLoudness {
    private record Sample(int ping, double metres, double logStrength, double variance) {}

    /** How much strengths scatter beyond what the clutter explains, and how much walls differ, as sigmas of log strength. */
    private record StrengthNoise(double echoes, double walls) {}

    /** The last is that of a directional speaker, whose heading drowns what the walls say. */
    private static final List<StrengthNoise> SPREADS =
            List.of(new StrengthNoise(0.025, 0.08), new StrengthNoise(0.05, 0.08), new StrengthNoise(0.09, 0));

    /** The strength of a fainter echo is mostly the clutter's. */
    private static final double LEAST_SALIENCE = 4;

    /** An echo is a wall's when it is this near to that wall's range... */
    private static final double MATCH_METRES = 0.006;

    /** ...and no other wall's range is within this, or the two would add up. */
    private static final double APART_METRES = 0.02;

    /** The floor twin makes strength swell and fade with range, over about this distance. */
    private static final double KNOT_METRES = 0.4;

    /** These span four metres; few echoes from further off are clear enough to count. */
    private static final int KNOTS = 11;

    /** How much it swells and fades, in log strength. */
    private static final double KNOT_SIGMA = 0.2;

    /** An echo whose log strength is this far from its wall's median has blended with another. */
    private static final double BLENDED = 0.35;

    private final List<Plane> walls;
    private final List<Sample> samples = new ArrayList<>();
    private final StrengthNoise spread;

    WallLoudness(List<List<Range>> pings, PartialPath path, List<Plane> walls) {
        this.walls = walls;
        for (Plane wall : walls) {
            List<Sample> heard = heardFrom(wall, pings, path);
            double median = OrderStatistics.median(
                    heard.stream().mapToDouble(Sample::logStrength).toArray(), 0);
            heard.stream()
                    .filter(echo -> Math.abs(echo.logStrength - median) < BLENDED)
                    .forEach(samples::add);
        }
        spread = SPREADS.stream()
                .max(Comparator.comparingDouble(trial -> logLikelihood(path, trial)))
                .orElseThrow();
    }

    private List<Sample> heardFrom(Plane wall, List<List<Range>> pings, PartialPath path) {
        List<Sample> heard = new ArrayList<>();
        for (int ping : path.placed()) {
            Vector3 position = path.position(ping);
            double metres = wall.distanceFrom(position);
            if (walls.stream()
                            .filter(other -> Math.abs(other.distanceFrom(position) - metres) < APART_METRES)
                            .count()
                    > 1) {
                continue;
            }
            for (Range echo : pings.get(ping)) {
                if (Math.abs(echo.metres() - metres) < MATCH_METRES
                        && echo.salience() > LEAST_SALIENCE
                        && echo.strength() > 0) {
                    // Only the half of the clutter's power that is in phase with the echo changes its strength.
                    double variance = 0.5 / (echo.salience() * echo.salience());
                    heard.add(new Sample(ping, metres, Math.log(echo.strength()), variance));
                }
            }
        }
        return heard;
    }

    /** Of the strengths, on a path that hears the same ranges from other walls. */
    double logLikelihood(PartialPath path) {
        return spread.walls == 0 ? 0 : logLikelihood(path, spread);
    }

    private double logLikelihood(PartialPath path, StrengthNoise trial) {
        int size = KNOTS + walls.size();
        double[] sigmas = Vectors.filled(size, trial.walls);
        Arrays.fill(sigmas, 0, KNOTS, KNOT_SIGMA);
        Gaussian model = Gaussian.independent(new double[size], sigmas);
        double mean =
                samples.stream().mapToDouble(Sample::logStrength).average().orElse(0);
        double total = 0;
        for (Sample sample : samples) {
            double[] weights = new double[size];
            double place = Math.min(Math.nextDown(KNOTS - 1.0), Math.max(0, sample.metres) / KNOT_METRES);
            weights[(int) place] = 1 - place % 1;
            weights[(int) place + 1] = place % 1;
            weights[KNOTS + wallOf(sample, path)] = 1;
            double noise = sample.variance + trial.echoes * trial.echoes;
            double variance = noise + model.varianceAlong(weights, size);
            double innovation = sample.logStrength - mean - Vectors.dot(weights, model.mean(), size);
            total -= 0.5 * (innovation * innovation / variance + Math.log(variance));
            model = model.given(weights, size, innovation, noise);
        }
        return total;
    }

    private int wallOf(Sample sample, PartialPath path) {
        Vector3 position = path.position(sample.ping);
        int nearest = 0;
        for (int wall = 1; wall < walls.size(); wall++) {
            if (Math.abs(walls.get(wall).distanceFrom(position) - sample.metres)
                    < Math.abs(walls.get(nearest).distanceFrom(position) - sample.metres)) {
                nearest = wall;
            }
        }
        return nearest;
    }
}
