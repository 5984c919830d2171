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
 * @param everyPing whether the map is judged for false claims after each ping too
 */
public record Evaluation(List<Task> tasks, long firstSeed, int count, List<Outline> outlines, boolean everyPing) {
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
            return new Report(trials.stream().map(CompletableFuture::join).toList(), everyPing);
        } finally {
            workers.shutdownNow();
        }
    }

    private Trial trial(Task task, long seed) {
        try {
            return Trial.of(task, seed, Simulator.survey(task.family(), seed, outlines, null), everyPing);
        } catch (RuntimeException bug) {
            // One seed's crash is a result too, and must not cost the others theirs.
            return Trial.crashed(task, seed, bug);
        }
    }
}
