package org.omnibat.slam.internal.floorplan.ring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.geometry.Spread;

/** What the listeners inside a ring heard of each of its walls and corners. */
public final class Testimony {
    /** So many echoes in a row show that a wall is there; a lone one may be chance. */
    private static final double RUN_NATS = 4;

    /** One echo counts for no more than this towards that, and a metre that nobody was abreast of this much against it. */
    private static final double MOST_ECHO_NATS = 3;

    private static final double GAP_NATS_PER_METRE = 2;

    /** From further than this an echo counts for less, since a ghost keeps to a wall's track for a while. */
    private static final double NEAR_METRES = 2.8;

    /** A corner with this much evidence is there. */
    private static final double CORNER_NATS = 9;

    public final Ring ring;

    /** Those inside the ring, in the order of travel. */
    public final List<Listener> members = new ArrayList<>();

    /** For each reflector, in the order of {@link RingScore.Witness}, what every listener within hearing said. */
    private final List<List<Report>> reports = new ArrayList<>();

    /** By keyframe, counted from the first listener's. */
    private final long[] explained;

    private final int firstKeyframe;
    private final Map<Integer, double[]> heard = new HashMap<>();

    /**
     * One listener on one wall or corner.
     *
     * @param peak null for silence
     * @param nats the log-likelihood ratio if nothing stands in the way
     * @param gain the same, allowing for shadows
     */
    public record Report(Listener listener, @Nullable Peak peak, double nats, double gain) {}

    /** A part of a side, by distances from its first corner. */
    public record Span(double start, double end) {
        public double length() {
            return end - start;
        }
    }

    public Testimony(Ring ring, RingScore score) {
        this.ring = ring;
        firstKeyframe = score.listeners.isEmpty() ? 0 : score.listeners.get(0).keyframe();
        explained = new long
                [score.listeners.isEmpty()
                        ? 0
                        : score.listeners.get(score.listeners.size() - 1).keyframe() + 1 - firstKeyframe];
        IntStream.range(0, 3 * ring.size()).forEach(any -> reports.add(new ArrayList<>()));
        score.listeners.stream()
                .filter(listener -> ring.contains(listener.place()))
                .forEach(members::add);
        score.hear(ring, (index, reflector, peak, inView, ratio) -> {
            Listener listener = score.listeners.get(index);
            reports.get(reflector).add(new Report(listener, peak, Math.log(inView), Math.log(ratio)));
            explained[listener.keyframe() - firstKeyframe] |= peak == null ? 0 : peak.echoes();
        });
    }

    public static Testimony of(Ring ring, List<Listener> listeners) {
        return new Testimony(
                ring,
                new RingScore(listeners.stream()
                        .filter(listener -> ring.contains(listener.place()))
                        .toList()));
    }

    public List<Report> ofWall(int side) {
        return reports.get(side);
    }

    public List<Report> ofCorner(int corner) {
        return reports.get(ring.size() + corner);
    }

    /** Of the echo that goes to and fro between a wall and one that faces it. */
    public List<Report> ofFlutter(int side) {
        return IntStream.range(0, ring.size())
                .filter(other -> other == side || ring.facing(other) == side)
                .mapToObj(other -> reports.get(2 * ring.size() + other))
                .flatMap(List::stream)
                .toList();
    }

    /** The set of a member's echoes that the ring explains. */
    public long explained(int keyframe) {
        return explained[keyframe - firstKeyframe];
    }

    /** The places of the members that speak for the ring rather than against it. */
    public List<Vector3> hearing() {
        IdentityHashMap<Listener, Double> nats = new IdentityHashMap<>();
        reports.forEach(own -> own.forEach(report -> nats.merge(report.listener, report.gain, Double::sum)));
        return members.stream()
                .filter(member -> nats.getOrDefault(member, 0.0) > RUN_NATS / 2)
                .map(Listener::place)
                .toList();
    }

    public double totalNats() {
        return reports.stream().flatMap(List::stream).mapToDouble(Report::gain).sum();
    }

    /** Furniture hides a wall or a corner from whole stretches of the path, so its best stretch speaks for it. */
    public static double bestRunNats(List<Report> reports) {
        return Run.best(reports.stream().mapToDouble(Report::nats).toArray()).nats();
    }

    /** The places along a side at which it was heard beyond chance, in order. */
    public double[] heardAlong(int side) {
        return heard.computeIfAbsent(side, any -> heardAlong(side, ofWall(side)));
    }

    /** The same by some of its reports. */
    public double[] heardAlong(int side, List<Report> own) {
        List<Report> sorted = own.stream()
                .sorted(Comparator.comparingDouble(report -> ring.along(side, report.listener.place())))
                .toList();
        double[] along = sorted.stream()
                .mapToDouble(report -> ring.along(side, report.listener.place()))
                .toArray();
        // The reports have the even places, and the gaps between them the odd ones.
        double[] nats = new double[Math.max(0, 2 * along.length - 1)];
        Arrays.setAll(
                nats,
                at -> at % 2 == 0
                        ? Math.min(mostNats(side, sorted.get(at / 2).listener), sorted.get(at / 2).nats)
                        : -GAP_NATS_PER_METRE * (along[at / 2 + 1] - along[at / 2]));
        DoubleStream.Builder places = DoubleStream.builder();
        for (Run run = Run.best(nats); run.nats() > 2 * MOST_ECHO_NATS; run = Run.best(nats)) {
            IntStream.range(run.from(), run.to()).filter(at -> nats[at] > 0).forEach(at -> places.add(along[at / 2]));
            Arrays.fill(nats, run.from(), run.to(), Double.NEGATIVE_INFINITY);
        }
        return places.build().sorted().toArray();
    }

    private double mostNats(int side, Listener listener) {
        return MOST_ECHO_NATS
                * Math.min(1, Math.pow(NEAR_METRES / ring.plane(side).distanceFrom(listener.place()), 2));
    }

    public boolean isCornerHeard(int corner) {
        return bestRunNats(ofCorner(corner)) > CORNER_NATS;
    }

    /** Of the members' places. */
    public Spread spread() {
        return Spread.of(members.stream().map(Listener::place).toList(), 2);
    }

    /** What a wall and its two corners bring to the ring. */
    public double worthOf(int side) {
        return Stream.of(ofWall(side), ofCorner(side), ofCorner(ring.next(side)))
                .flatMap(List::stream)
                .mapToDouble(Report::gain)
                .sum();
    }

    /** From the first of those places to the last; empty when there is none. */
    public Optional<Span> heardSpan(int side) {
        double[] along = heardAlong(side);
        return along.length == 0 ? Optional.empty() : Optional.of(new Span(along[0], along[along.length - 1]));
    }
}
