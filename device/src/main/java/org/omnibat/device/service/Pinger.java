package org.omnibat.device.service;

import java.util.Optional;
import java.util.OptionalDouble;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.locks.LockSupport;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.DeviceException;
import org.omnibat.device.Futures;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.Take;
import org.omnibat.device.calibration.Probe;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;

/**
 * Plays the probe and cuts its sweep and echoes out of what is heard. Once a ping made alone has shown the latency,
 * several can be in flight, each looked for only where it is due. Any thread may launch; one thread does the rest.
 */
public final class Pinger {
    private static final Logger LOG = Logger.getLogger(Pinger.class.getName());

    /** The time from one sweep's end to the next one's start: it holds the echoes and twice the tolerance. */
    static final double GAP_SECONDS = 0.2;

    /** Kept before the sweep, as a sample of the noise. */
    private static final double LEAD_SECONDS = 0.03;

    /** Kept after the sweep: the echo of a wall 17 m away. */
    private static final double ECHO_SECONDS = 0.1;

    /** How far the latency may move from one ping to the next; reopened lines move it by 14 ms. */
    private static final double TOLERANCE_SECONDS = 0.04;

    /** A sweep that comes earlier than this leaves no echo within the tolerance that could be taken for it. */
    private static final double EARLY_SECONDS = TOLERANCE_SECONDS + ECHO_SECONDS;

    private final Sonar sonar;
    private final Probe probe;
    private final EchoFinder locator;
    private volatile @Nullable Double latencySeconds;
    private volatile long quietAtNanos = System.nanoTime();

    /** A recording trimmed round its sweep, and the moment of that sweep's middle. */
    public record Heard(Sound recording, long sweptAtNanos) {}

    /** A ping on its way, whose sweep is due {@code latencySeconds} into the take. */
    record Flight(CompletableFuture<Take> take, double latencySeconds) {}

    public Pinger(Sonar sonar, Probe probe, PipelineSetup setup) {
        this.sonar = sonar;
        this.probe = probe;
        this.locator = new EchoFinder(setup.probe(), setup.echoOptions());
    }

    static double keptSeconds(double sweepSeconds) {
        return LEAD_SECONDS + sweepSeconds + ECHO_SECONDS;
    }

    @Nullable
    Double latencySeconds() {
        return latencySeconds;
    }

    /** Starts a ping beside those in flight; empty while the latency is not known. */
    Optional<Flight> launch() {
        Double latency = latencySeconds;
        if (latency == null) {
            return Optional.empty();
        }
        quietAtNanos = System.nanoTime() + Nanos.of(Sonar.MAX_LATENCY_SECONDS + seconds() + ECHO_SECONDS);
        return Optional.of(new Flight(sonar.play(sound(), latency + TOLERANCE_SECONDS + ECHO_SECONDS), latency));
    }

    /** Waits for a ping. When its sweep is not where it was due, there is none, and the latency is learnt anew. */
    Optional<Heard> land(Flight flight) {
        Take take = Futures.await(flight.take());
        OptionalDouble found = locate(take, flight.latencySeconds() - EARLY_SECONDS);
        if (found.isEmpty() || Math.abs(found.getAsDouble() - flight.latencySeconds()) > TOLERANCE_SECONDS) {
            LOG.info("a sweep was not heard when it was due; measuring the latency again");
            latencySeconds = null;
            return Optional.empty();
        }
        latencySeconds = found.getAsDouble();
        return Optional.of(trim(take, found.getAsDouble()));
    }

    /** Pings while no other is in flight. With no sweep heard it gives the loudest part, which shows why. */
    public Heard pingAlone() {
        return launch().flatMap(this::land).orElseGet(this::pingAtAnyLatency);
    }

    /** A ping's echoes, for a look before it is stored. */
    PingEchoes echoesOf(Heard heard) {
        return locator.listen(heard.recording());
    }

    private Heard pingAtAnyLatency() {
        // An earlier sweep may still be on its way, and would be taken for this one.
        while (Nanos.secondsSince(quietAtNanos) < 0) {
            LockSupport.parkNanos(quietAtNanos - System.nanoTime());
        }
        Take take = sonar.playAndWait(sound(), Sonar.MAX_LATENCY_SECONDS + ECHO_SECONDS);
        OptionalDouble found = locate(take, 0);
        latencySeconds = found.isPresent() ? found.getAsDouble() : null;
        return trim(take, found.orElseGet(() -> Recordings.loudestStart(take.recording(), seconds())));
    }

    private OptionalDouble locate(Take take, double earliestSeconds) {
        double from = Math.max(0, earliestSeconds);
        OptionalDouble found = locator.directSoundSeconds(
                Recordings.cut(take.recording(), from, take.recording().seconds()));
        return found.isPresent() ? OptionalDouble.of(from + found.getAsDouble()) : found;
    }

    private Heard trim(Take take, double latency) {
        double from = Math.max(0, latency - LEAD_SECONDS);
        Sound kept = Recordings.cut(take.recording(), from, from + keptSeconds(seconds()));
        return new Heard(kept, take.startNanos() + Nanos.of(latency + seconds() / 2));
    }

    private Sound sound() {
        try {
            return probe.render(sonar.rate());
        } catch (IllegalArgumentException tooSlow) {
            throw new DeviceException(tooSlow.getMessage() + ", more than the card has; lower probe.high_hz", tooSlow);
        }
    }

    private double seconds() {
        return probe.sweep().seconds();
    }
}
