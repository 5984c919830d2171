package org.omnibat.slam.internal.mapping;

import java.util.stream.IntStream;
import org.omnibat.slam.internal.optimize.Covariance;
import org.omnibat.slam.internal.optimize.Solution;

/** The covariance of a fit, as stations and walls ask for it. */
final class Uncertainty {
    private final Solution<?> solution;
    private final Scene scene;
    private final int stations;

    Uncertainty(Solution<?> solution, Scene scene, int stations) {
        this.solution = solution;
        this.scene = scene;
        this.stations = stations;
    }

    /** The joint covariance of a station's pose and the scene, in the order of a {@link Gradient}. */
    double[][] at(int station) {
        int size = scene.poseSize() + scene.size();
        double[][] block = new double[size][size];
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                block[i][j] = get(station, i, j);
                block[j][i] = block[i][j];
            }
        }
        return block;
    }

    double variance(int station, Gradient gradient) {
        double sum = 0;
        for (int a = 0; a < gradient.size; a++) {
            for (int b = 0; b <= a; b++) {
                sum += (a == b ? 1 : 2)
                        * gradient.value[a]
                        * gradient.value[b]
                        * get(station, gradient.index[a], gradient.index[b]);
            }
        }
        return Math.max(0, sum);
    }

    /** The variance of the step that led to a station, summed over its coordinates. */
    double stepVariance(int station) {
        Covariance covariance = solution.covariance();
        double sum = 0;
        for (int axis = 0; axis < scene.dimension(); axis++) {
            int here = unknown(station, axis);
            int before = unknown(station - 1, axis);
            sum += covariance.get(here, here) + covariance.get(before, before) - 2 * covariance.get(here, before);
        }
        return Math.max(0, sum);
    }

    double positionVariance(int station) {
        return IntStream.range(0, scene.dimension())
                .mapToDouble(axis -> get(station, axis, axis))
                .sum();
    }

    double get(int station, int i, int j) {
        return solution.covariance().get(unknown(station, i), unknown(station, j));
    }

    private int unknown(int station, int index) {
        return SurveyProblem.unknown(scene, stations, station, index);
    }
}
