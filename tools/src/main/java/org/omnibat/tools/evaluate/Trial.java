package org.omnibat.tools.evaluate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Truth;

/**
 * One survey, mapped and scored.
 *
 * @param home null for a sealed room, and after a crash
 * @param falsePings the pings, counted from 0, after which the map made a false claim, if each was judged
 * @param crash what went wrong, if there was no map to score
 */
record Trial(
        Task task,
        long seed,
        Score score,
        @Nullable HomeScore home,
        GridScore grid,
        List<Integer> falsePings,
        @Nullable String crash) {
    private static final Score NO_MAP = new Score(Status.INSUFFICIENT, 0, List.of(), 0, Double.NaN, 0, false);

    static Trial of(Task task, long seed, SimulatedSurvey survey, boolean everyPing) {
        Truth truth = survey.truth();
        List<Integer> falsePings = new ArrayList<>();
        Pipeline heard = everyPing
                ? task.hearLive(survey, (pipeline, ping) -> {
                    if (isFalseClaim(task, pipeline.map(), truth.upTo(ping + 1))) {
                        falsePings.add(ping);
                    }
                })
                : task.hear(survey, () -> {});
        RoomMap map = heard.finish();
        boolean isHome = truth.home() != null;
        return new Trial(
                task,
                seed,
                Scorer.score(map, truth),
                isHome ? HomeScorer.score(map, truth) : null,
                isHome ? GridScore.of(map, truth) : GridScore.NONE,
                falsePings,
                null);
    }

    static Trial crashed(Task task, long seed, RuntimeException bug) {
        String origin = Arrays.stream(bug.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.omnibat"))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return new Trial(task, seed, NO_MAP, null, GridScore.NONE, List.of(), bug + origin);
    }

    static boolean isFalseClaim(Task task, RoomMap map, Truth truth) {
        if (truth.home() != null) {
            return HomeScorer.score(map, truth).isFalseClaim();
        }
        Score score = Scorer.score(map, truth);
        return isWrongYetUnique(task, score) || (score.status() == Status.PARTIAL && score.falseWalls() > 0);
    }

    private static boolean isWrongYetUnique(Task task, Score score) {
        return task.isDegenerate() ? score.unique() : score.wrongYetUnique();
    }

    boolean isCalled(Status status) {
        return crash == null && score.status() == status;
    }

    boolean solved() {
        return !task.isDegenerate() && score.solved();
    }

    boolean wrongYetUnique() {
        return isWrongYetUnique(task, score);
    }

    boolean failed() {
        if (home != null) {
            return home.isFalseClaim() || home.outlined() < home.toured();
        }
        return crash != null || wrongYetUnique() || !(task.isDegenerate() || score.solved());
    }

    /** Right, but not trusted. */
    boolean doubted() {
        return solved() && !score.unique();
    }

    /** Names the survey, as an item of a list. */
    String item() {
        return "\n- " + task.name() + ", seed " + seed + ": ";
    }

    String outcome() {
        if (crash != null) {
            return "CRASHED; " + crash;
        }
        String status = MapJson.word(score.status());
        if (home != null) {
            return status + (home.isFalseClaim() ? ", A FALSE CLAIM; " : "; ") + home.describe();
        }
        return (wrongYetUnique() ? "WRONG YET UNIQUE" : status) + "; " + score.describe();
    }
}
