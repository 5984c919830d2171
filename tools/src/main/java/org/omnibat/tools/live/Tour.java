package org.omnibat.tools.live;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.Threads;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.Take;
import org.omnibat.device.service.Service;
import org.omnibat.device.service.State;
import org.omnibat.dsp.Sound;
import org.omnibat.tools.sim.SimulatedRobot;

/** A simulated robot that drives in real time, and sends its odometry, whenever the service is ready. */
public final class Tour implements Sonar {
    private static final double METRES_A_SECOND = 0.5;
    private static final long ODOMETRY_MILLIS = 50;

    /** A simulator that was held up goes on from where it was, since a leap would look like broken odometry. */
    private static final double LONGEST_MOVE_SECONDS = 0.3;

    private final SimulatedRobot robot;
    private final ScheduledExecutorService timer = Executors.newSingleThreadScheduledExecutor(Threads.named("tour"));
    private @Nullable Service service;
    private long movedUntilNanos = System.nanoTime();

    /** A tour of a furnished flat, or else of one sealed room. */
    public Tour(SurveySettings settings, long seed, boolean flat) {
        double celsius = settings.temperatureCelsius();
        double spacing = settings.speakerMicDistanceMetres();
        robot = flat
                ? SimulatedRobot.inFlat(seed, celsius, spacing)
                : new SimulatedRobot(settings.dimension(), seed, celsius, spacing);
    }

    @SuppressWarnings("FutureReturnValueIgnored")
    public synchronized void driveFor(Service driven) {
        service = driven;
        timer.scheduleWithFixedDelay(() -> moveUntil(System.nanoTime()), 0, ODOMETRY_MILLIS, TimeUnit.MILLISECONDS);
    }

    @Override
    public double rate() {
        return robot.sonar().rate();
    }

    /** The simulator renders a ping at once, so the robot is first moved to where it will be in mid-sweep. */
    @Override
    public synchronized CompletableFuture<Take> play(Sound probe, double listenSeconds) {
        long start = System.nanoTime();
        Double latency = service == null ? null : service.status().latencySeconds();
        moveUntil(start + Nanos.of((latency == null ? 0 : latency) + probe.seconds() / 2));
        return robot.sonar().play(probe, listenSeconds).thenApply(take -> new Take(take.recording(), start));
    }

    @Override
    public void close() {
        timer.shutdownNow();
    }

    private synchronized void moveUntil(long nanos) {
        double seconds = Nanos.secondsBetween(movedUntilNanos, nanos);
        if (service == null || seconds <= 0) {
            return;
        }
        movedUntilNanos = nanos;
        if (service.status().state() == State.READY) {
            robot.advance(METRES_A_SECOND * Math.min(seconds, LONGEST_MOVE_SECONDS));
        }
        service.odometry(robot.odometry(), nanos);
    }
}
