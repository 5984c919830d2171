package org.omnibat.dsp.internal;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.DirectPhase;
import org.omnibat.dsp.internal.arrival.PingScanner;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Receiver;
import org.omnibat.dsp.internal.arrival.Stretch;
import org.omnibat.dsp.internal.arrival.Tuner;
import org.omnibat.dsp.internal.echo.Detector;
import org.omnibat.dsp.internal.fault.Inspector;

/** The steps from a recording to its echoes, for recordings of one sample rate. */
public final class FrontEnd {
    /** Another channel takes over when it is this much louder. Two equal microphones must not take turns. */
    private static final double TAKEOVER = 2;

    /** A channel whose clutter is this much above the main one's hears mostly noise. */
    private static final double NOISIEST_HELPER = 2;

    private final EchoOptions options;
    private final Tuner tuner;
    private final Inspector inspector;
    private final Detector detector;
    private int mainChannel = -1;

    public FrontEnd(Probe played, double rate, EchoOptions options) {
        Probe probe = played.at(rate);
        this.options = options;
        tuner = new Tuner(played, probe);
        inspector = new Inspector(tuner);
        detector = new Detector(probe, options);
    }

    public PingEchoes listen(Sound recording) {
        return listen(recording, strongestPing(recording));
    }

    public List<PingEchoes> listenToAll(Sound recording) {
        List<Stretch> pings = scanner(recording).pings();
        if (pings.size() < 2) {
            return List.of(listen(recording));
        }
        return pings.stream().map(ping -> listen(recording, ping)).toList();
    }

    public OptionalDouble directSoundSeconds(Sound recording) {
        Arrival arrival = tuneIn(recording, strongestPing(recording)).get(0);
        Probe probe = tuner.receiver().probe();
        return new DirectPhase(probe, arrival).isProbe() && arrival.start() < recording.frames()
                ? OptionalDouble.of(arrival.start() / recording.rate() - probe.silenceSeconds())
                : OptionalDouble.empty();
    }

    private PingEchoes listen(Sound recording, Stretch stretch) {
        List<Arrival> arrivals = tuneIn(recording, stretch);
        Arrival main = arrivals.get(0);
        return inspector
                .problem(recording.channels()[main.channel()], stretch, main)
                .map(PingEchoes::rejected)
                .orElseGet(() -> {
                    mainChannel = main.channel();
                    return detector.detect(arrivals);
                });
    }

    private List<Arrival> tuneIn(Sound recording, Stretch stretch) {
        List<Arrival> arrivals = receive(recording, stretch);
        Arrival main = arrivals.get(0);
        return tuner.retune(recording.channels()[main.channel()], stretch, main)
                ? receive(recording, stretch)
                : arrivals;
    }

    /** The main channel, then the others that hear the same ping about as clearly. */
    private List<Arrival> receive(Sound recording, Stretch stretch) {
        Receiver receiver = tuner.receiver();
        List<Arrival> arrivals = new ArrayList<>(channels(recording)
                .mapToObj(i -> receiver.receive(i, recording.channels()[i], stretch))
                .toList());
        arrivals.sort(Comparator.comparing(Arrival::standsOut)
                .thenComparingDouble(this::merit)
                .reversed());
        Arrival main = arrivals.get(0);
        arrivals.subList(1, arrivals.size())
                .removeIf(other -> !other.standsOut()
                        || other.clutter() > NOISIEST_HELPER * main.clutter()
                        || Math.abs(other.start() - main.start())
                                > receiver.layout().frame());
        return arrivals;
    }

    private double merit(Arrival arrival) {
        return arrival.amplitude() * (arrival.channel() == mainChannel ? TAKEOVER : 1);
    }

    private Stretch strongestPing(Sound recording) {
        return recording.frames() <= tuner.receiver().longestStretch()
                ? new Stretch(0, recording.frames())
                : scanner(recording).strongest();
    }

    private PingScanner scanner(Sound recording) {
        return new PingScanner(
                tuner.receiver(),
                channels(recording).mapToObj(i -> recording.channels()[i]).toList());
    }

    private IntStream channels(Sound recording) {
        Integer chosen = options.channel();
        return chosen == null ? IntStream.range(0, recording.channels().length) : IntStream.of(chosen);
    }
}
