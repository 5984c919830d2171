package org.omnibat.device.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import org.omnibat.config.InputException;
import org.omnibat.device.Futures;
import org.omnibat.device.Threads;
import org.omnibat.device.store.FinishedMap;
import org.omnibat.device.survey.Replay;
import org.omnibat.device.survey.Survey;
import org.omnibat.slam.RoomMap;

/** The maps of finished surveys: saved when a survey ends, or else replayed once. One thread draws them in turn. */
final class Archive implements AutoCloseable {
    /** A longer survey's mapper would not fit in the heap beside a long live one's. */
    private static final int MOST_REPLAYED_PINGS = 10_000;

    /** A survey of a whole home. Longer ones are replayed only when their map is asked for. */
    private static final int MOST_PINGS_UNASKED = 2_000;

    /** Shorter than the 30 s that clients commonly wait for an answer. */
    private static final long PATIENCE_SECONDS = 20;

    private static final long CLOSING_SECONDS = 3;

    private final ExecutorService thread = Executors.newSingleThreadExecutor(Threads.named("archive"));
    private final Map<Path, CompletableFuture<FinishedMap>> drawings = new HashMap<>();
    private final Set<Path> triedUnasked = new HashSet<>();

    /** Saves the map of a survey that has just ended. */
    @SuppressWarnings("FutureReturnValueIgnored")
    synchronized void keep(Path survey, LiveMap ended) {
        draw(survey, () -> {
            MapView.Snapshot last = ended.settled();
            return save(survey, last.map(), last.millis());
        });
    }

    /** The map if it is at hand. If not, that of a short survey is drawn for the next time. */
    @SuppressWarnings("FutureReturnValueIgnored")
    synchronized Optional<FinishedMap> peek(Path survey, int pings) {
        Optional<FinishedMap> saved = FinishedMap.in(survey);
        if (saved.isEmpty() && pings <= MOST_PINGS_UNASKED && triedUnasked.add(survey)) {
            draw(survey, () -> replay(survey));
        }
        return saved;
    }

    FinishedMap mapOf(Path survey) {
        return FinishedMap.in(survey).orElseGet(() -> {
            CompletableFuture<Optional<FinishedMap>> inTime = draw(survey, () -> replay(survey))
                    .thenApply(Optional::of)
                    .completeOnTimeout(Optional.empty(), PATIENCE_SECONDS, TimeUnit.SECONDS);
            return Futures.await(inTime)
                    .orElseThrow(() -> new Refusal(
                            Refusal.Reason.UNAVAILABLE, "this survey is being mapped again; ask again in a minute"));
        });
    }

    @Override
    public void close() {
        Threads.finish(thread, CLOSING_SECONDS);
    }

    private synchronized CompletableFuture<FinishedMap> draw(Path survey, Supplier<FinishedMap> drawing) {
        CompletableFuture<FinishedMap> begun = drawings.get(survey);
        if (begun != null
                && !begun.isCompletedExceptionally()
                && (!begun.isDone() || begun.join().isInMemory())) {
            return begun;
        }
        // A finished drawing is worth holding only until the next, in case the disk could not take it.
        drawings.values().removeIf(CompletableFuture::isDone);
        try {
            CompletableFuture<FinishedMap> work = CompletableFuture.supplyAsync(drawing, thread);
            drawings.put(survey, work);
            return work;
        } catch (RejectedExecutionException closed) {
            return CompletableFuture.failedFuture(Refusal.stopping());
        }
    }

    private FinishedMap replay(Path folder) {
        try {
            Survey survey = Survey.open(folder, warning -> {});
            if (survey.pings().size() > MOST_REPLAYED_PINGS) {
                throw new Refusal(
                        Refusal.Reason.CONFLICT,
                        "this survey is too long to map beside the live one; download it and run omnibat map");
            }
            Replay replay = Replay.of(survey, this::requireOpen);
            return save(folder, replay.map(), replay.millis());
        } catch (InputException unusable) {
            throw new Refusal(Refusal.Reason.CONFLICT, "this survey has no map: " + unusable.getMessage());
        }
    }

    private void requireOpen() {
        if (thread.isShutdown()) {
            throw Refusal.stopping();
        }
    }

    private static FinishedMap save(Path survey, RoomMap map, double millis) {
        try {
            return FinishedMap.save(survey, map, millis);
        } catch (IOException noRoom) {
            if (map.waypoints().size() > MOST_REPLAYED_PINGS) {
                throw new Refusal(Refusal.Reason.NO_SPACE, "the map cannot be saved: " + InputException.reason(noRoom));
            }
            return FinishedMap.inMemory(map, millis);
        }
    }
}
