package org.omnibat.tools.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.room.Outline;

/**
 * Maps {@code count} surveys for each task, with consecutive seeds. The result does not depend on the threads.
 *
 * @param outlines rooms for the family that needs them
 */
public record Evaluation(List<Task> tasks, long firstSeed, int count, List<Outline> outlines) {
    public Report run(int threads, Runnable afterSurvey) {
        ExecutorService workers = Executors.newFixedThreadPool(threads);
        try {
            List<CompletableFuture<Trial>> trials = new ArrayList<>();
            for (Task task : tasks) {
                for (int i = 0; i < count; i++) {
                    long seed = firstSeed + i;
                    trials.add(CompletableFuture.supplyAsync(() -> trial(task, seed), workers)
                            .whenComplete((trial, failure) -> afterSurvey.run()));
                }
            }
            return new Report(trials.stream().map(CompletableFuture::join).toList());
        } finally {
            workers.shutdownNow();
        }
    }

    private Trial trial(Task task, long seed) {
        try {
            return new Trial(task, seed, task.score(Simulator.survey(task.family(), seed, outlines, null)));
        } catch (RuntimeException bug) {
            // One seed's crash is a result too, and must not cost the others theirs.
            return Trial.crashed(task, seed, bug);
        }
    }
}
