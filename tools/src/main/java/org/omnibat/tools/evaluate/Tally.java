package org.omnibat.tools.evaluate;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.omnibat.slam.Status;
import org.omnibat.tools.evaluate.Score.WallError;

/** The figures of a group of trials. Those that need a solved survey are NaN when there is none. */
record Tally(String name, List<Trial> trials) {
    /** Half of all Gaussian errors are within this many sigmas. */
    private static final double MEDIAN_GAUSSIAN_SIZE = 0.6745;

    long count(Predicate<Trial> test) {
        return trials.stream().filter(test).count();
    }

    long solved() {
        return count(Trial::solved);
    }

    long solvedAndUnique() {
        return solved() - count(Trial::doubted);
    }

    long wrongYetUnique() {
        return count(Trial::wrongYetUnique);
    }

    long called(Status status) {
        return count(trial -> trial.isCalled(status));
    }

    double medianWallErrorMetres() {
        return median(Score::wallErrorMetres);
    }

    double medianPathErrorMetres() {
        return median(Score::pathErrorMetres);
    }

    /** Of the walls of solved surveys: 0.95 when the reported sigmas are right. */
    double shareWithinTwoSigmas(ToDoubleFunction<WallError> inSigmas) {
        return wallErrors(inSigmas).map(sigmas -> sigmas <= 2 ? 1 : 0).average().orElse(Double.NaN);
    }

    /** The typical error over the typical reported sigma: 1 when they are right, less when they are cautious. */
    double errorOverSigma(ToDoubleFunction<WallError> inSigmas) {
        return Quantile.of(wallErrors(inSigmas), 0.5) / MEDIAN_GAUSSIAN_SIZE;
    }

    private DoubleStream wallErrors(ToDoubleFunction<WallError> inSigmas) {
        return solvedScores().flatMap(score -> score.found().stream()).mapToDouble(inSigmas);
    }

    private double median(ToDoubleFunction<Score> figure) {
        return Quantile.of(solvedScores().mapToDouble(figure), 0.5);
    }

    private Stream<Score> solvedScores() {
        return trials.stream().filter(Trial::solved).map(Trial::score);
    }
}
