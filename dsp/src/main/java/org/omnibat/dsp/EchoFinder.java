package org.omnibat.dsp;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.internal.FrontEnd;
import org.omnibat.dsp.internal.arrival.Probe;

/**
 * Turns recordings of one probe into candidate echoes.
 *
 * <p>It learns from each ping how the device sounds, so give one instance the pings of one device, in order and from
 * one thread. The same pings in the same order give the same echoes. A recording that cannot be used is answered with
 * its {@link PingEchoes#problem() problem}, not with an exception.
 */
public final class EchoFinder {
    private final Probe probe;
    private final EchoOptions options;
    private @Nullable FrontEnd frontEnd;
    private double frontEndRate;

    /**
     * Prepares to listen for a probe.
     *
     * @param probe what was played: any sweep or chirp, at any rate, with or without silence around it
     * @throws IllegalArgumentException when the probe is silent, too long, or too narrow in frequency
     */
    public EchoFinder(Sound probe, EchoOptions options) {
        this.probe = Probe.of(probe);
        this.options = options;
    }

    /** The echoes of the ping in a recording; of the strongest, when it holds several. */
    public PingEchoes listen(Sound recording) {
        return mismatch(recording)
                .map(PingEchoes::rejected)
                .orElseGet(() -> frontEndFor(recording).listen(recording));
    }

    /** The echoes of every ping in a recording, in order of time. A recording with none gives one rejected entry. */
    public List<PingEchoes> listenToAll(Sound recording) {
        return mismatch(recording)
                .map(problem -> List.of(PingEchoes.rejected(problem)))
                .orElseGet(() -> frontEndFor(recording).listenToAll(recording));
    }

    /** When the probe's first sample is heard, to about a millisecond; empty when it is not. */
    public OptionalDouble directSoundSeconds(Sound recording) {
        return mismatch(recording).isPresent()
                ? OptionalDouble.empty()
                : frontEndFor(recording).directSoundSeconds(recording);
    }

    /**
     * When each sweep in a recording starts to sound, in order; much quicker than {@link #listenToAll}. A time can be that
     * of an echo that is louder than the direct sound, and a knock can pass for a sweep.
     */
    public List<Double> sweepStartsSeconds(Sound recording) {
        return mismatch(recording).isPresent()
                ? List.of()
                : frontEndFor(recording).sweepStartsSeconds(recording);
    }

    /** Why this recording cannot hold the probe, whatever its samples are. */
    private Optional<String> mismatch(Sound recording) {
        Integer channel = options.channel();
        int channels = recording.channels().length;
        if (channel != null && channel >= channels) {
            return Optional.of(String.format(
                    Locale.ROOT, "there is no channel %d: the recording has %d, counted from 0", channel, channels));
        }
        return probe.problemAt(trueRate(recording));
    }

    private FrontEnd frontEndFor(Sound recording) {
        if (frontEnd == null || frontEndRate != trueRate(recording)) {
            frontEndRate = trueRate(recording);
            frontEnd = new FrontEnd(probe, frontEndRate, options);
        }
        return frontEnd;
    }

    private double trueRate(Sound recording) {
        return recording.rate() * options.clockRatio();
    }
}
