package org.omnibat.tools.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.Take;
import org.omnibat.device.service.Service;
import org.omnibat.device.store.StateFolder;
import org.omnibat.dsp.Sound;
import org.omnibat.tools.evaluate.Quantile;
import org.omnibat.tools.sim.SimulatedRobot;

/** The real service, with default settings and without its HTTP server, on a simulated robot. */
final class Rig implements AutoCloseable {
    static final double STEP_METRES = 0.15;

    /** A fifth of the ping period. */
    private static final int MOST_LATENCY_MILLIS = 50;

    private static final Settings SETTINGS = Settings.defaults();

    private final SimulatedRobot robot;
    private final StateFolder state;
    private final Service service;
    private final CompletableFuture<Void> failure = new CompletableFuture<>();
    private volatile long lastSampleNanos;

    Rig(SimulatedRobot robot, Path stateFolder) {
        this.robot = robot;
        state = StateFolder.claim(stateFolder);
        service = new Service(SETTINGS, new TimedSonar(), state, failure::completeExceptionally);
    }

    static SimulatedRobot robot(long seed) {
        return new SimulatedRobot(
                2,
                seed,
                SETTINGS.survey().temperatureCelsius(),
                SETTINGS.survey().speakerMicDistanceMetres());
    }

    /** Returns when the service is ready, having caught up with any survey in the folder. */
    void start() {
        service.start();
    }

    Path survey() {
        return Objects.requireNonNull(service.status().survey());
    }

    int pings() {
        return service.status().pings();
    }

    /** Pings at the real rate, and gives the 99th percentile from a ping's last sample to its answer. */
    Figure latency(String key, String label, int pings, Runnable step) {
        double[] millis = new double[pings];
        for (int i = 0; i < pings; i++) {
            long dueNanos = System.nanoTime() + Nanos.of(Benchmark.PING_PERIOD_SECONDS);
            robot.advance(STEP_METRES);
            service.ping(robot.odometry());
            millis[i] = 1000 * Nanos.secondsSince(lastSampleNanos);
            step.run();
            LockSupport.parkNanos(dueNanos - System.nanoTime());
        }
        if (failure.isDone()) {
            failure.join();
        }
        return Figure.of(key, label, Quantile.of(Arrays.stream(millis), 0.99), "ms")
                .atMost(MOST_LATENCY_MILLIS);
    }

    @Override
    public void close() {
        service.close();
        state.close();
    }

    private final class TimedSonar implements Sonar {
        @Override
        public double rate() {
            return robot.sonar().rate();
        }

        @Override
        public CompletableFuture<Take> play(Sound probe, double listenSeconds) {
            Take take = robot.sonar().playAndWait(probe, listenSeconds);
            lastSampleNanos = System.nanoTime();
            return CompletableFuture.completedFuture(take);
        }
    }
}
