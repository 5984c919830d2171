package org.omnibat.slam.internal.floorplan;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Run;

/** What the listeners inside a ring heard of each of its walls and corners. */
final class Testimony {
    /** So many echoes in a row show that a wall is there; a lone one may be chance. */
    private static final double RUN_NATS = 4;

    private static final double RUN_STEP_METRES = 0.5;

    final Ring ring;

    /** Those inside the ring, in the order of travel. */
    final List<Listener> members = new ArrayList<>();

    /** For each wall and then each corner, what every listener within hearing said. */
    private final List<List<Report>> reports = new ArrayList<>();

    private final Map<Integer, Long> explained = new HashMap<>();

    /**
     * One listener on one wall or corner.
     *
     * @param peak null for silence
     * @param nats the log-likelihood ratio if nothing stands in the way
     * @param gain the same, allowing for shadows
     */
    record Report(Listener listener, @Nullable Peak peak, double nats, double gain) {}

    /** A part of a side, by distances from its first corner. */
    record Span(double start, double end) {}

    Testimony(Ring ring, RingScore score) {
        this.ring = ring;
        IntStream.range(0, 2 * ring.size()).forEach(any -> reports.add(new ArrayList<>()));
        score.listeners.stream()
                .filter(listener -> ring.contains(listener.place()))
                .forEach(members::add);
        score.hear(ring, (index, reflector, peak, inView, ratio) -> {
            Listener listener = score.listeners.get(index);
            reports.get(reflector).add(new Report(listener, peak, Math.log(inView), Math.log(ratio)));
            explained.merge(listener.keyframe(), peak == null ? 0 : peak.echoes(), (a, b) -> a | b);
        });
    }

    static Testimony of(Ring ring, List<Listener> listeners) {
        return new Testimony(
                ring,
                new RingScore(listeners.stream()
                        .filter(listener -> ring.contains(listener.place()))
                        .toList()));
    }

    List<Report> ofWall(int side) {
        return reports.get(side);
    }

    List<Report> ofCorner(int corner) {
        return reports.get(ring.size() + corner);
    }

    /** The set of a keyframe's echoes that the ring explains. */
    long explained(int keyframe) {
        return explained.getOrDefault(keyframe, 0L);
    }

    /** The places of the members that speak for the ring rather than against it. */
    List<Vector3> hearing() {
        IdentityHashMap<Listener, Double> nats = new IdentityHashMap<>();
        reports.forEach(own -> own.forEach(report -> nats.merge(report.listener, report.gain, Double::sum)));
        return members.stream()
                .filter(member -> nats.getOrDefault(member, 0.0) > RUN_NATS / 2)
                .map(Listener::place)
                .toList();
    }

    double totalNats() {
        return reports.stream().flatMap(List::stream).mapToDouble(Report::gain).sum();
    }

    /** Furniture hides a wall or a corner from whole stretches of the path, so its best stretch speaks for it. */
    static double bestRunNats(List<Report> reports) {
        return Run.best(reports.stream().mapToDouble(Report::nats).toArray()).nats();
    }

    /** The places along a side at which it was heard beyond chance, in order. */
    double[] heardAlong(int side) {
        List<Report> heard =
                ofWall(side).stream().filter(report -> report.peak != null).toList();
        return heard.stream()
                .mapToDouble(report -> ring.along(side, report.listener.place()))
                .filter(along -> ofWall(side).stream()
                                .filter(other ->
                                        Math.abs(ring.along(side, other.listener.place()) - along) < RUN_STEP_METRES / 2
                                                || (other.peak != null
                                                        && Math.abs(ring.along(side, other.listener.place()) - along)
                                                                < 2 * RUN_STEP_METRES))
                                .mapToDouble(Report::gain)
                                .sum()
                        > RUN_NATS)
                .sorted()
                .toArray();
    }

    /** From the first of those places to the last; empty when there is none. */
    Optional<Span> heardSpan(int side) {
        double[] along = heardAlong(side);
        return along.length == 0 ? Optional.empty() : Optional.of(new Span(along[0], along[along.length - 1]));
    }
}
