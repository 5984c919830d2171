package org.omnibat.device.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.Executor;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.BooleanSupplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.pipeline.Echogram;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.store.EchoCache;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.device.survey.StartFiles;
import org.omnibat.device.survey.Survey;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Pose;
import org.omnibat.slam.PredictedEcho;
import org.omnibat.slam.RoomMap;

/** One survey's pipeline, with its revisions beside the pings and its map drawn up only when it has changed. */
final class LiveMap implements MapView {
    private static final Logger LOG = Logger.getLogger(LiveMap.class.getName());

    /** A robot that stops for each ping makes its next within this time. */
    private static final double QUIET_SECONDS = 2;

    /** The quiet must last this many times as long as settling did, which then takes a fifth of a core at most. */
    private static final double QUIET_PER_SETTLING = 4;

    /** So many recordings teach the echo finder the device's sound again, and fill the echogram. */
    private static final int HEARD_AGAIN = 200;

    /**
     * Stored pings come far faster than live ones, so at first each waits for the revisions before it. That lasts for
     * two tours of a home, whose rooms then hold the later pings, and at least a sixth of the unit's start timeout.
     */
    private static final int IN_STEP_PINGS = 1000;

    private static final double IN_STEP_SECONDS = 20;

    private static final long PROGRESS_MILLIS = 200;

    /** A path of so many waypoints is half a megabyte of JSON, and more than a screen can tell apart. */
    static final int MOST_THINNED_PINGS = 2000;

    private final Pipeline pipeline;
    private final Executor reviser;
    private final Track track = new Track();
    private final AtomicLong changes = new AtomicLong();
    private final AtomicBoolean unsettled = new AtomicBoolean();
    private volatile long heardNanos;
    private volatile double settlingSeconds;
    private volatile BooleanSupplier inStep = () -> false;
    private volatile @Nullable StartMap start;
    private @Nullable Snapshot latest;

    LiveMap(PipelineSetup setup, @Nullable StartMap start, Executor reviser) {
        this.reviser = reviser;
        this.start = start;
        this.pipeline = new Pipeline(setup, start, this::revise);
    }

    /** The map with every ping so far. It costs time in proportion to the pings, unless nothing has changed. */
    @Override
    public synchronized Snapshot snapshot() {
        long now = changes.get();
        if (latest == null || latest.changes() != now) {
            long began = System.nanoTime();
            // A long survey's map takes a quarter of the heap, so the old one must be free to go.
            latest = null;
            RoomMap map = pipeline.map();
            double millis = 1000 * Nanos.secondsSince(began);
            latest = new Snapshot(map, PathThinning.thin(map, MOST_THINNED_PINGS), now, millis);
        }
        return latest;
    }

    @Override
    public Echogram echogram() {
        return pipeline.echogram();
    }

    @Override
    public List<PredictedEcho> predictedEchoes(int pingIndex) {
        return pipeline.predictedEchoes(pingIndex);
    }

    @Override
    public Map<String, Double> timestamps() {
        return track.secondsById();
    }

    /** The saved map that it goes on with, if any. */
    @Nullable
    StartMap start() {
        return start;
    }

    /** Null unless it goes on with a saved map. */
    @Nullable
    Whereabouts whereabouts() {
        StartMap saved = start;
        return saved == null ? null : new Whereabouts(saved.name(), pipeline.latestWaypoint(), null);
    }

    /** Notes a hint in the survey's folder, so that a replay is found at the same ping, and then acts on it. */
    void hint(Hint hint, StartMap saved, Path folder) throws IOException {
        List<Echogram.Column> recent = echogram().recent();
        Map<String, Hint> hints = new HashMap<>(saved.hints());
        hints.put(
                recent.isEmpty()
                        ? StartMap.BEFORE_ANY
                        : recent.get(recent.size() - 1).id(),
                hint);
        StartMap noted = saved.withHints(hints);
        StartFiles.writeHints(folder, noted);
        start = noted;
        pipeline.hint(hint);
    }

    Track track() {
        return track;
    }

    /** @param odometry the robot's own pose, of which the stored one may be a shifted copy */
    PingResult hear(RecordedPing stored, Sound recording, @Nullable Pose odometry, long sweptAtNanos) {
        int index = echogram().pings();
        PingEchoes echoes = pipeline.hear(stored.id(), recording, stored.odometry());
        noteHeard(stored);
        return new PingResult(stored.id(), index, sweptAtNanos, echoes, odometry, pipeline.latestWaypoint());
    }

    /** Takes in a stored survey and settles its map. The older pings come from their cached echoes. */
    void catchUp(Survey survey, Runnable progress) {
        long began = System.nanoTime();
        inStep = () -> echogram().pings() < IN_STEP_PINGS || Nanos.secondsSince(began) < IN_STEP_SECONDS;
        List<RecordedPing> pings = survey.pings();
        EchoCache cache = new EchoCache(survey.folder());
        int restored = cache.restore(pings.subList(0, Math.max(0, pings.size() - HEARD_AGAIN)), (ping, heard) -> {
            pipeline.add(ping.id(), heard, ping.odometry());
            noteHeard(ping);
            progress.run();
        });
        replay(survey, pings.subList(restored, pings.size()), progress);
        awaitSettling(progress);
    }

    /** Takes in further pings of a stored survey from their recordings, each after the revisions before it. */
    void hearInStep(Survey survey, List<RecordedPing> pings, Runnable progress) {
        inStep = () -> true;
        replay(survey, pings, progress);
    }

    /** The map after reconsidering every decision, on the caller's thread. */
    Snapshot settled() {
        unsettled.set(false);
        pipeline.finish();
        changes.incrementAndGet();
        return snapshot();
    }

    /** Once the pings have stopped, reconsiders every decision as replay does at its end, so that the two agree. */
    void settleIfQuiet() {
        boolean quiet = Nanos.secondsSince(heardNanos) >= Math.max(QUIET_SECONDS, QUIET_PER_SETTLING * settlingSeconds);
        if (quiet && unsettled.getAndSet(false)) {
            revise(this::settle);
        }
    }

    private void settle() {
        long began = System.nanoTime();
        pipeline.finish();
        settlingSeconds = Nanos.secondsSince(began);
    }

    /** The reviser does the work, because it may take a small board minutes and has a guard of its own against a hang. */
    private void awaitSettling(Runnable progress) {
        CountDownLatch done = new CountDownLatch(1);
        unsettled.set(false);
        revise(this::settle);
        reviser.execute(done::countDown);
        try {
            while (!done.await(PROGRESS_MILLIS, TimeUnit.MILLISECONDS)) {
                progress.run();
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
            throw Refusal.stopping();
        }
    }

    private void replay(Survey survey, List<RecordedPing> pings, Runnable progress) {
        EchoCache cache = new EchoCache(survey.folder());
        Iterator<RecordedPing> next = pings.iterator();
        new Survey(survey.folder(), survey.settings(), survey.probeFile(), pings).replayInto(pipeline, heard -> {
            RecordedPing ping = next.next();
            cache.add(ping.file(), heard);
            noteHeard(ping);
            progress.run();
        });
        inStep = () -> false;
    }

    private void noteHeard(RecordedPing ping) {
        track.add(ping);
        heardNanos = System.nanoTime();
        unsettled.set(true);
        changes.incrementAndGet();
    }

    private void revise(Runnable revision) {
        Executor where = inStep.getAsBoolean() ? Runnable::run : reviser;
        where.execute(() -> {
            try {
                revision.run();
            } catch (RuntimeException bug) {
                // A restart would replay the same pings into the same failure, and recording would be at an end.
                LOG.log(Level.SEVERE, "a revision failed; the map stays as it was", bug);
            }
            changes.incrementAndGet();
        });
    }
}
