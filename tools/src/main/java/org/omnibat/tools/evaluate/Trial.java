package org.omnibat.tools.evaluate;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.export.MapJson;
import org.omnibat.slam.Status;

/**
 * One survey, mapped and scored.
 *
 * @param crash what went wrong, if there was no map to score
 */
record Trial(Task task, long seed, Score score, @Nullable String crash) {
    private static final Score NO_MAP = new Score(Status.INSUFFICIENT, 0, List.of(), 0, Double.NaN, 0, false);

    Trial(Task task, long seed, Score score) {
        this(task, seed, score, null);
    }

    static Trial crashed(Task task, long seed, RuntimeException bug) {
        String origin = Arrays.stream(bug.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.omnibat"))
                .findFirst()
                .map(frame -> " at " + frame)
                .orElse("");
        return new Trial(task, seed, NO_MAP, bug + origin);
    }

    boolean isCalled(Status status) {
        return crash == null && score.status() == status;
    }

    boolean solved() {
        return !task.isDegenerate() && score.solved();
    }

    boolean wrongYetUnique() {
        return task.isDegenerate() ? score.unique() : score.wrongYetUnique();
    }

    boolean failed() {
        return crash != null || wrongYetUnique() || !(task.isDegenerate() || score.solved());
    }

    /** Right, but not trusted. */
    boolean doubted() {
        return solved() && !score.unique();
    }

    String outcome() {
        if (crash != null) {
            return "CRASHED; " + crash;
        }
        return (wrongYetUnique() ? "WRONG YET UNIQUE" : MapJson.word(score.status())) + "; " + score.describe();
    }
}
