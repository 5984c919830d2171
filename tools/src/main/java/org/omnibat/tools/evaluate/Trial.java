package org.omnibat.tools.evaluate;

import org.omnibat.device.export.MapJson;

/** One survey, mapped and scored. */
public record Trial(Task task, long seed, Score score) {
    boolean solved() {
        return !task.isDegenerate() && score.solved();
    }

    boolean wrongYetUnique() {
        return task.isDegenerate() ? score.unique() : score.wrongYetUnique();
    }

    boolean failed() {
        return wrongYetUnique() || !(task.isDegenerate() || score.solved());
    }

    /** Right, but not trusted. */
    boolean doubted() {
        return solved() && !score.unique();
    }

    String describe() {
        String status = wrongYetUnique() ? "WRONG YET UNIQUE" : MapJson.word(score.status());
        return task.name() + ", seed " + seed + ": " + status + "; " + score.describe();
    }
}
