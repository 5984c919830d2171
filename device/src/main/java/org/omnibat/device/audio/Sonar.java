package org.omnibat.device.audio;

import java.util.concurrent.CompletableFuture;
import org.omnibat.device.DeviceException;
import org.omnibat.device.Futures;
import org.omnibat.device.Health;
import org.omnibat.dsp.Sound;

/** A speaker and a microphone, real or simulated. */
public interface Sonar extends Health, AutoCloseable {
    /** Listening this long never misses a probe: half a second of latency, the playback buffer and a margin. */
    double MAX_LATENCY_SECONDS = 1.0;

    /** Samples a second at which probes are played. */
    double rate();

    /** Samples a second that the microphone really delivers, by the monotonic clock, to about one in a hundred. */
    default double measuredRate() {
        return rate();
    }

    /**
     * Plays a probe and records every channel, without waiting for either. The recording starts when the probe is
     * handed to the card, so the direct sound lies one latency into it. Calls may overlap: the probes are played in
     * turn, and each recording holds whatever sounded during it.
     *
     * @param probe mono samples at {@link #rate()}, played at the level that they have; silence is allowed
     * @param listenSeconds how much longer than the probe the recording is; it must cover the latency
     * @return the take, or a {@link DeviceException}; dependent stages may run on an audio thread and must be quick
     */
    CompletableFuture<Take> play(Sound probe, double listenSeconds);

    /** Plays a probe as {@link #play} does, and waits for the recording. */
    default Take playAndWait(Sound probe, double listenSeconds) {
        return Futures.await(play(probe, listenSeconds));
    }

    @Override
    default void close() {}
}
