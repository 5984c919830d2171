package org.omnibat.device.service;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.Take;
import org.omnibat.device.store.StateFolder;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Warning;

/** The sonar behind the pause. Every sound goes through it, so a pause also silences what was waiting or under way. */
final class Pause implements Sonar {
    private static final Logger LOG = Logger.getLogger(Pause.class.getName());

    private final Sonar sonar;
    private final StateFolder state;
    private volatile boolean on;

    Pause(Sonar sonar, StateFolder state) {
        this.sonar = sonar;
        this.state = state;
        this.on = state.isPaused();
    }

    boolean isOn() {
        return on;
    }

    /** A pause outlasts a restart, unless the disk cannot take that note. */
    synchronized void set(boolean paused) {
        on = paused;
        try {
            state.setPaused(paused);
        } catch (IOException failure) {
            LOG.warning("a restart will forget this pause or resume: " + InputException.reason(failure));
        }
    }

    static Refusal refusal() {
        return new Refusal(Refusal.Reason.CONFLICT, "the service is paused; resume it first");
    }

    @Override
    public CompletableFuture<Take> play(Sound probe, double listenSeconds) {
        return on ? CompletableFuture.failedFuture(refusal()) : sonar.play(probe, listenSeconds);
    }

    @Override
    public double rate() {
        return sonar.rate();
    }

    @Override
    public double measuredRate() {
        return sonar.measuredRate();
    }

    @Override
    public @Nullable String problem() {
        return sonar.problem();
    }

    @Override
    public List<Warning> warnings() {
        return sonar.warnings();
    }
}
