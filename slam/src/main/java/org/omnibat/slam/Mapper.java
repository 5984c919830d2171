package org.omnibat.slam;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.survey.Job;
import org.omnibat.slam.internal.survey.Logbook;
import org.omnibat.slam.internal.survey.Schedule;

/**
 * Turns pings, one at a time, into walls and a path. Each ping gets a cheap update, and now and then a bounded revision
 * reconsiders every decision. Safe to call from several threads.
 */
public final class Mapper {
    private final Logbook logbook;
    private final Executor reviser;

    /** Held for the length of a revision, so that they come one after another. Taken before the logbook, never after. */
    private final Object revising = new Object();

    private final AtomicBoolean revisionPending = new AtomicBoolean();

    /** A mapper that revises on the caller's thread, so that the same pings always give the same map. */
    public Mapper(MapperOptions options) {
        this(options, Runnable::run);
    }

    /** A mapper whose longer revisions run on {@code reviser}, beside the pings. */
    public Mapper(MapperOptions options, Executor reviser) {
        this(options, reviser, Schedule.live());
    }

    private Mapper(MapperOptions options, Executor reviser, Schedule schedule) {
        this.logbook = new Logbook(options, schedule);
        this.reviser = reviser;
    }

    /**
     * A mapper for pings that are already recorded. It revises only every few hundred pings, which costs several times
     * less, so its map is out of date until {@link #revise} is called.
     */
    public static Mapper offline(MapperOptions options) {
        return new Mapper(options, Runnable::run, Schedule.offline());
    }

    /** Takes the next ping in the order of travel, and returns where it was made, if that is known. */
    public @Nullable Waypoint add(Ping ping) {
        Waypoint placed;
        synchronized (logbook) {
            logbook.add(ping);
            placed = logbook.report().latestWaypoint();
        }
        reviseIfDue();
        return placed;
    }

    /** The current estimate, with every ping added so far. */
    public RoomMap map() {
        synchronized (logbook) {
            return logbook.report().map();
        }
    }

    /** Reconsiders every decision on the caller's thread, and returns the result. Past 1,000 places, only the latest move. */
    public RoomMap revise() {
        revise(true);
        return map();
    }

    /** The echoes that the current map expects at a ping, counted from 0 in the order added. */
    public List<PredictedEcho> predictedEchoes(int pingIndex) {
        synchronized (logbook) {
            return logbook.report().predictedEchoes(pingIndex);
        }
    }

    private void reviseIfDue() {
        boolean due;
        synchronized (logbook) {
            due = logbook.isRevisionDue();
        }
        if (due && revisionPending.compareAndSet(false, true)) {
            try {
                reviser.execute(this::reviseAsDue);
            } catch (RejectedExecutionException busyOrClosed) {
                // The ping is kept and placed; the next one asks again.
                revisionPending.set(false);
            }
        }
    }

    private void reviseAsDue() {
        try {
            revise(false);
        } finally {
            revisionPending.set(false);
        }
        reviseIfDue();
    }

    private void revise(boolean utmost) {
        synchronized (revising) {
            Optional<Job> job;
            synchronized (logbook) {
                job = logbook.job(utmost);
            }
            job.map(Job::run).ifPresent(revised -> {
                synchronized (logbook) {
                    logbook.adopt(revised);
                }
            });
        }
    }
}
