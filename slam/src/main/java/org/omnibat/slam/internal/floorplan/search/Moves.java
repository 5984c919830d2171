package org.omnibat.slam.internal.floorplan.search;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.internal.floorplan.ring.Building;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.RingScore;
import org.omnibat.slam.internal.floorplan.ring.Side;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.geometry.Plane;

/** The rings that differ from a given one by a step of the search, less those that cannot be nearly as good. */
final class Moves {
    private static final int MOST_SIDES = 16;

    /** A new side cuts off at most so many. */
    private static final int MOST_REMOVED = 3;

    /** The two sides of a step are within about 30° of square. */
    private static final double STEP_COSINE = 0.5;

    /** A move is tried unless it gives up this many nats more than it promises: the prior and the screens weigh too. */
    private static final double HOPELESS_NATS = 60;

    /** A step's two walls must promise this much between them. */
    private static final double LEAST_STEP_NATS = 8;

    private final Ring ring;
    private final List<Side> candidates;
    private final double[] promises;
    private final double[] worths;

    Moves(Ring ring, List<Side> candidates, RingScore score) {
        this.ring = ring;
        this.candidates = candidates;
        Testimony testimony = new Testimony(ring, score);
        promises = candidates.stream()
                .mapToDouble(side -> score.promise(side, ring))
                .toArray();
        worths = IntStream.range(0, ring.size()).mapToDouble(testimony::worthOf).toArray();
    }

    /** With one side added, taken away or replaced; a new side may also cut off several. */
    void single(Consumer<Ring> out) {
        for (int at = 0; at < ring.size(); at++) {
            double lost = 0;
            for (int removed = 0; removed <= Math.min(MOST_REMOVED, ring.size() - 2); removed++) {
                if (removed > 0) {
                    lost = Math.max(lost, worths[(at + removed - 1) % ring.size()]);
                    offer(at, removed, List.of(), out);
                }
                for (int side = 0; side < promises.length; side++) {
                    if (2 * promises[side] > lost - HOPELESS_NATS) {
                        offer(at, removed, List.of(candidates.get(side)), out);
                    }
                }
            }
        }
    }

    /** With a step of two sides, which makes an L of a rectangle, and a T or a U of an L. */
    void steps(Consumer<Ring> out) {
        List<Side> all =
                Stream.concat(candidates.stream(), ring.sides().stream()).toList();
        for (int at = 0; at < ring.size(); at++) {
            Plane before = ring.plane(ring.previous(at));
            for (int first = 0; first < all.size(); first++) {
                Plane across = all.get(first).plane();
                for (int second = 0; second < all.size() && Math.abs(across.cosineTo(before)) < STEP_COSINE; second++) {
                    if (Math.abs(across.cosineTo(all.get(second).plane())) < STEP_COSINE
                            && promiseOf(first) + promiseOf(second) > LEAST_STEP_NATS) {
                        offer(at, 0, List.of(all.get(first), all.get(second)), out);
                    }
                }
            }
        }
    }

    /** The ring's own sides follow the candidates. Used twice, such a side is heard where it was not before. */
    private double promiseOf(int side) {
        return side < promises.length ? promises[side] : worths[side - promises.length];
    }

    private void offer(int at, int removed, List<Side> added, Consumer<Ring> out) {
        List<Side> sides = new ArrayList<>(ring.size() + 2);
        sides.addAll(added);
        for (int kept = removed; kept < ring.size(); kept++) {
            sides.add(ring.sides().get((at + kept) % ring.size()));
        }
        Ring other = sides.size() <= MOST_SIDES ? Ring.of(sides) : null;
        if (other != null && !holdsFurniture(other)) {
            out.accept(other);
        }
    }

    private static boolean holdsFurniture(Ring ring) {
        for (int corner = 0; corner < ring.size(); corner++) {
            double first = ring.length(ring.previous(corner));
            double second = ring.length(corner);
            if (ring.isReflex(corner)
                    && Math.min(first, second) < Building.DEEPEST_FURNITURE_METRES
                    && Math.max(first, second) < Building.LONGEST_FURNITURE_METRES) {
                return true;
            }
        }
        return false;
    }
}
