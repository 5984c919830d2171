package org.omnibat.slam.internal.floorplan;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;
import org.omnibat.slam.internal.geometry.Plane;

/** The rings that differ from a given one by a step of the search. */
final class Moves {
    /** A step in a wall is furniture unless it is deeper than a cupboard, or longer than a wardrobe. */
    static final double DEEPEST_FURNITURE_METRES = 1;

    static final double LONGEST_FURNITURE_METRES = 1.8;

    private static final int MOST_SIDES = 16;

    /** The two sides of a step are within about 30° of square. */
    private static final double STEP_COSINE = 0.5;

    private Moves() {}

    /** With one side added, taken away or replaced; a new side may also cut off several. */
    static void single(Ring ring, List<Side> candidates, Consumer<Ring> out) {
        for (int at = 0; at < ring.size(); at++) {
            for (int removed = 0; removed <= Math.min(3, ring.size() - 2); removed++) {
                if (removed > 0) {
                    offer(ring, at, removed, List.of(), out);
                }
                for (Side side : candidates) {
                    offer(ring, at, removed, List.of(side), out);
                }
            }
        }
    }

    /** With a step of two sides, which makes an L of a rectangle, and a T or a U of an L. */
    static void steps(Ring ring, List<Side> candidates, Consumer<Ring> out) {
        List<Side> all =
                Stream.concat(candidates.stream(), ring.sides().stream()).toList();
        for (int at = 0; at < ring.size(); at++) {
            Plane before = ring.plane(ring.previous(at));
            for (Side first : all) {
                for (Side second : all) {
                    if (Math.abs(first.plane().cosineTo(second.plane())) < STEP_COSINE
                            && Math.abs(first.plane().cosineTo(before)) < STEP_COSINE
                            && !(first.isOpen() && second.isOpen())) {
                        offer(ring, at, 0, List.of(first, second), out);
                    }
                }
            }
        }
    }

    private static void offer(Ring ring, int at, int removed, List<Side> added, Consumer<Ring> out) {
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
                    && Math.min(first, second) < DEEPEST_FURNITURE_METRES
                    && Math.max(first, second) < LONGEST_FURNITURE_METRES) {
                return true;
            }
        }
        return false;
    }
}
