package org.omnibat.device.service;

import java.util.List;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.Health;
import org.omnibat.device.store.DiskBudget;

/** How the service stands, from all its parts, and what it must therefore refuse. Any thread may ask. */
final class Condition {
    private final Pause pause;
    private final DiskBudget budget;
    private final Modes modes;
    private final PingDesk pings;
    private final CalibrationDesk calibrations;
    private final List<Health> parts = new CopyOnWriteArrayList<>();
    private volatile boolean started;

    Condition(Pause pause, DiskBudget budget, Modes modes, PingDesk pings, CalibrationDesk calibrations) {
        this.pause = pause;
        this.budget = budget;
        this.modes = modes;
        this.pings = pings;
        this.calibrations = calibrations;
    }

    void watch(Health part) {
        parts.add(part);
    }

    void noteStarted() {
        started = true;
    }

    ServiceStatus status() {
        String problem = started ? partsProblem().orElse(modes.problem()) : null;
        State state = stateGiven(problem);
        return new ServiceStatus(
                state,
                problem,
                modes.folder(),
                modes.map().echogram().pings(),
                pings.latencySeconds(),
                budget.usedBytes(),
                state == State.READY && pings.isParked(),
                Stream.concat(parts.stream().flatMap(part -> part.warnings().stream()), modes.warnings().stream())
                        .toList(),
                modes.mode(),
                modes.whereabouts());
    }

    /** Starts work that uses the speaker, if the speaker may be used. */
    <T> CompletableFuture<T> sounding(Supplier<CompletableFuture<T>> work) {
        if (!started || pause.isOn()) {
            return CompletableFuture.failedFuture(started ? Pause.refusal() : starting());
        }
        return partsProblem()
                .map(problem -> CompletableFuture.<T>failedFuture(new Refusal(Refusal.Reason.UNAVAILABLE, problem)))
                .orElseGet(work);
    }

    void requireStarted() {
        if (!started) {
            throw starting();
        }
    }

    private State stateGiven(@Nullable String problem) {
        if (!started) {
            return State.STARTING;
        }
        if (problem != null) {
            return State.FAULT;
        }
        if (calibrations.isRunning()) {
            return State.CALIBRATING;
        }
        return pause.isOn() ? State.PAUSED : State.READY;
    }

    private Optional<String> partsProblem() {
        return parts.stream().flatMap(part -> Stream.ofNullable(part.problem())).findFirst();
    }

    private static Refusal starting() {
        return new Refusal(Refusal.Reason.UNAVAILABLE, "the service is starting; wait until its state is ready");
    }
}
