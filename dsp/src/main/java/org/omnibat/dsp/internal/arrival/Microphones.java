package org.omnibat.dsp.internal.arrival;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.omnibat.dsp.internal.signal.Samples;

/** Tells which channels of a recording are microphones, and which of those to trust most. */
public final class Microphones {
    /** Another channel takes over when it is this much louder. Two equal microphones must not take turns. */
    private static final double TAKEOVER = 2;

    /** A channel whose clutter is this much above the main one's hears mostly noise. */
    private static final double NOISIEST_HELPER = 2;

    /** A wire delays all frequencies alike; half a sample of delay alone costs 0.04 of coherence. */
    private static final double WIRE_COHERENCE = 0.93;

    /** A wired copy holds at most this share of the reverberation that a microphone beside it hears. */
    private static final double WIRE_REVERBERATION = 0.1;

    private int mainChannel = -1;

    /** The main channel, then the others that hear the same ping about as clearly. */
    public List<Arrival> choose(Receiver receiver, List<Arrival> channels) {
        List<Arrival> chosen = new ArrayList<>(channels);
        chosen.removeIf(channel -> isWiredCopy(receiver, channel, channels));
        chosen.sort(Comparator.comparing(Arrival::standsOut)
                .thenComparingDouble(this::merit)
                .reversed());
        Arrival main = chosen.get(0);
        chosen.subList(1, chosen.size())
                .removeIf(other -> !other.standsOut()
                        || other.clutter() > NOISIEST_HELPER * main.clutter()
                        || Math.abs(other.start() - main.start())
                                > receiver.layout().frame());
        return chosen;
    }

    /** Favours the channel of a ping that was used. */
    public void keep(Arrival main) {
        mainChannel = main.channel();
    }

    /** Whether a channel carries the playback itself: a perfect pulse, without the room that another channel hears. */
    public static boolean isWiredCopy(Receiver receiver, Arrival channel, List<Arrival> channels) {
        Layout layout = receiver.layout();
        return channels.stream()
                        .anyMatch(other -> other.channel() != channel.channel()
                                && other.standsOut()
                                && reverberation(layout, channel) < WIRE_REVERBERATION * reverberation(layout, other))
                && new DirectPhase(receiver.probe(), channel).coherence() > WIRE_COHERENCE;
    }

    /** The power of the early echoes above the noise, against the direct sound's peak. */
    private static double reverberation(Layout layout, Arrival arrival) {
        int from = layout.lead() + layout.frame() / 2;
        double early = Samples.meanSquare(arrival.response(), from, from + layout.reach() / 3);
        return Math.max(0, early - Samples.meanSquare(arrival.tail(), 0, arrival.tail().length));
    }

    private double merit(Arrival arrival) {
        return arrival.amplitude() * (arrival.channel() == mainChannel ? TAKEOVER : 1);
    }
}
