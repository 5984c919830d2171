package org.omnibat.dsp.internal;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.DirectPhase;
import org.omnibat.dsp.internal.arrival.Layout;
import org.omnibat.dsp.internal.arrival.Microphones;
import org.omnibat.dsp.internal.arrival.PingScanner;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.arrival.Receiver;
import org.omnibat.dsp.internal.arrival.Reception;
import org.omnibat.dsp.internal.arrival.Stretch;
import org.omnibat.dsp.internal.arrival.Tuner;
import org.omnibat.dsp.internal.echo.Detector;
import org.omnibat.dsp.internal.fault.Inspector;
import org.omnibat.dsp.internal.remedy.CarriedBand;
import org.omnibat.dsp.internal.remedy.Remedies;

/** The steps from a recording to its echoes, for recordings of one sample rate. */
public final class FrontEnd {
    private final Probe probe;
    private final EchoOptions options;
    private final Tuner tuner;
    private final Inspector inspector;
    private final CarriedBand carried;
    private final Microphones microphones = new Microphones();
    private final Map<Integer, Remedies> remedies = new HashMap<>();
    private Detector detector;

    /** The channels that heard a ping, the main one first, and what was mended in that one. */
    private record Hearing(List<Arrival> arrivals, List<Flaw> flaws) {
        Arrival main() {
            return arrivals.get(0);
        }
    }

    public FrontEnd(Probe played, double rate, EchoOptions options) {
        this.probe = played.at(rate);
        this.options = options;
        tuner = new Tuner(played, probe);
        inspector = new Inspector(tuner);
        carried = new CarriedBand(probe);
        detector = newDetector();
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
        Arrival arrival = tuneIn(recording, strongestPing(recording)).main();
        return new DirectPhase(probe, arrival).isProbe() && arrival.start() < recording.frames()
                ? OptionalDouble.of(arrival.start() / recording.rate() - probe.silenceSeconds())
                : OptionalDouble.empty();
    }

    private PingEchoes listen(Sound recording, Stretch stretch) {
        Hearing hearing = tuneIn(recording, stretch);
        Arrival main = hearing.main();
        Optional<String> problem = inspector.problem(recording.channels()[main.channel()], stretch, main);
        if (problem.isPresent()) {
            return PingEchoes.rejected(problem.get());
        }
        microphones.keep(main);
        if (carried.learn(main)) {
            detector = newDetector();
        }
        List<Flaw> flaws = new ArrayList<>(hearing.flaws());
        flaws.addAll(carried.flaws());
        return detector.detect(hearing.arrivals()).withFlaws(flaws);
    }

    private Detector newDetector() {
        return new Detector(probe.within(carried.band()), Layout.of(probe), options);
    }

    private Hearing tuneIn(Sound recording, Stretch stretch) {
        Hearing hearing = receive(recording, stretch);
        Arrival main = hearing.main();
        return tuner.retune(recording.channels()[main.channel()], stretch, main)
                ? receive(recording, stretch)
                : hearing;
    }

    private Hearing receive(Sound recording, Stretch stretch) {
        Receiver receiver = tuner.receiver();
        List<Arrival> arrivals = new ArrayList<>();
        Map<Integer, List<Flaw>> flaws = new HashMap<>();
        for (int channel : channels(recording).toArray()) {
            Reception reception = receiver.open(channel, recording.channels()[channel], stretch);
            Remedies own = remedies.computeIfAbsent(channel, unused -> new Remedies(probe, options));
            flaws.put(channel, own.apply(reception));
            arrivals.add(reception.arrival());
        }
        List<Arrival> chosen = microphones.choose(receiver, arrivals);
        return new Hearing(chosen, flaws.getOrDefault(chosen.get(0).channel(), List.of()));
    }

    private Stretch strongestPing(Sound recording) {
        return recording.frames() <= tuner.receiver().longestStretch()
                ? new Stretch(0, recording.frames())
                : scanner(recording).strongest();
    }

    public List<Double> sweepStartsSeconds(Sound recording) {
        return scanner(recording).starts().stream()
                .map(start -> start / recording.rate())
                .toList();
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
