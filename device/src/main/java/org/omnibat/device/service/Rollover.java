package org.omnibat.device.service;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.Futures;
import org.omnibat.device.Threads;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.store.Continuation;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.store.SurveyDraft;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.device.survey.Survey;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;

/**
 * Makes the successor of a survey that has grown long, on a thread of its own while the pings go on. The successor
 * begins with a {@link Carryover}, so it has the same map in the same frame with a fraction of the memory, and it is a
 * whole survey: a restart or a replay needs no earlier folder.
 */
final class Rollover {
    /** A small board maps so many in a few minutes, and they hold several tours of a large home. */
    private static final int MOST_CARRIED_PINGS = 4000;

    private final OpenSurvey old;
    private final Runnable progress;
    private final Queue<RecordedPing> since = new ConcurrentLinkedQueue<>();
    private final CompletableFuture<Successor> prepared;
    private volatile boolean abandoned;

    private record Successor(SurveyDraft draft, Survey survey, LiveMap map, Pose shift) {}

    /** Begins at once. Every ping that the old survey gains from now on must be given to {@link #follow}. */
    Rollover(StateFolder state, OpenSurvey old, Function<@Nullable StartMap, LiveMap> emptyMap, Runnable progress) {
        this.old = old;
        this.progress = progress;
        List<RecordedPing> pings = old.map().track().pingsIn(old.folder());
        prepared = CompletableFuture.supplyAsync(
                () -> prepare(state, pings, emptyMap),
                work -> Threads.named("rollover").newThread(work).start());
    }

    void follow(RecordedPing ping) {
        since.add(ping);
    }

    boolean isPrepared() {
        return prepared.isDone();
    }

    /** Waits until it is prepared, and makes it the last survey. After a failure the old one is still the last. */
    OpenSurvey finish() throws IOException {
        Successor next = Futures.await(prepared);
        try {
            catchUp(next);
            return new OpenSurvey(
                    old.setup(), next.draft().commit(old.folder()), next.map(), originAfter(next.shift()));
        } catch (IOException | RuntimeException failure) {
            next.draft().discard();
            throw failure;
        }
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    void abandon() {
        abandoned = true;
        prepared.thenAccept(next -> next.draft().discard());
    }

    private Successor prepare(
            StateFolder state, List<RecordedPing> pings, Function<@Nullable StartMap, LiveMap> emptyMap) {
        try {
            RoomMap soFar = old.map().snapshot().map();
            Carryover carryover = Carryover.of(pings, soFar, Math.min(MOST_CARRIED_PINGS, pings.size() / 2));
            Continuation continuation =
                    new Continuation(String.valueOf(old.folder().getFileName()), originAfter(carryover.shift()));
            StartMap start = old.map().start();
            start = start == null ? null : start.withHints(carryover.hintsFrom(soFar));
            return fill(new SurveyDraft(state, old.setup(), continuation, start), carryover, emptyMap.apply(start));
        } catch (IOException failure) {
            throw new UncheckedIOException(failure);
        }
    }

    private Successor fill(SurveyDraft draft, Carryover carryover, LiveMap map) throws IOException {
        try {
            Successor next = new Successor(draft, Survey.open(draft.folder(), warning -> {}), map, carryover.shift());
            add(next, carryover.pings());
            map.settled();
            catchUp(next);
            return next;
        } catch (IOException | RuntimeException failure) {
            draft.discard();
            throw failure;
        }
    }

    private void catchUp(Successor next) throws IOException {
        while (!since.isEmpty()) {
            List<RecordedPing> pings = new ArrayList<>();
            for (RecordedPing ping = since.poll(); ping != null; ping = since.poll()) {
                pings.add(Carryover.moved(ping, next.shift()));
            }
            add(next, pings);
        }
    }

    private void add(Successor next, List<RecordedPing> pings) throws IOException {
        next.draft().add(pings);
        next.map().hearInStep(next.survey(), pings, this::noteProgress);
    }

    private void noteProgress() {
        if (abandoned) {
            throw Refusal.stopping();
        }
        progress.run();
    }

    private Pose originAfter(Pose shift) {
        Pose before = old.odometryOrigin();
        return before == null ? shift : Frames.compose(shift, before);
    }
}
