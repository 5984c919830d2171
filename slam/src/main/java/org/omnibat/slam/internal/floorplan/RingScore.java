package org.omnibat.slam.internal.floorplan;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.mapping.Squareness;

/**
 * The log-likelihood ratio of a ring, from the echoes and the silences that its walls and corners predict for the
 * listeners inside it. Each echo counts once. What a side predicts is kept, since most rings differ in one side only.
 */
final class RingScore {
    /** A wall's distance is predicted to this, and a corner's, which also depends on its angle, to this. */
    private static final double WALL_METRES = 0.005;

    private static final double CORNER_METRES = 0.007;

    /** The two ways round a corner that is not square arrive apart, by this times the cosine between its walls. */
    private static final double SPLIT_METRES = 0.02;

    /** The odds against a wall at just this distance, against one at just this angle, and against an open side. */
    private static final double WALL_NATS = 7;

    private static final double SKEW_NATS = 7;
    /** A room that is otherwise square seldom has one skew wall, and often has an open door, whose leaf sounds like one. */
    private static final double SKEW_AMONG_SQUARE_NATS = 45;

    /** Sound that goes from one wall to another and back seems to come from the second one's mirror image in the first. */
    private static final double IMAGE_NATS = 150;

    private static final double IMAGE_METRES = 0.08;
    private static final double IMAGE_RADIANS = 0.04;

    private static final double OPEN_NATS = 9;

    /** Few listeners are abreast of a short side, and chance can serve them all. */
    private static final double SHORT_METRES = 0.9;

    private static final double SHORT_NATS = 12;

    /** Most rooms are convex. */
    private static final double REFLEX_NATS = 3;

    /** The odds against a wall just where a neighbouring room suggests one. */
    private static final double SUGGESTED_NATS = 2;

    /**
     * Furniture hides a wall or a corner from whole stretches of the path. These are the chances of passing into such a
     * shadow from one listener to the next, of passing out of it, and of being in one at first.
     */
    private static final double SHADING_CHANCE = 0.06;

    private static final double CLEARING_CHANCE = 0.1;
    private static final double SHADED_CHANCE = SHADING_CHANCE / (SHADING_CHANCE + CLEARING_CHANCE);

    /** Some corners never echo, being not quite square or holding a curtain rail, so their silence lasts longer. */
    private static final double CORNER_CLEARING_CHANCE = 0.025;

    /** An open side stands for a wall that is hidden from every listener, and costs about as much. */
    private static final double OPEN_RATIO = 1 - CLEARING_CHANCE;

    /** Two rooms cannot share their floor. */
    private static final double OVERLAP_NATS = 40;

    private static final double STRANGER_NATS = 1;

    /** A screen in the midst of a room costs this much for each sighting, which outweighs taking in the room behind it. */
    private static final double SCREEN_NATS = 9;

    /** A piece of furniture is heard from ping after ping, so a peak with no partner by the ceiling counts for at most this, times the chance that a wall has none. */
    private static final double MOST_LOW_RATIO = 4.5;

    final List<Listener> listeners;
    private final Context context;
    private final IdentityHashMap<Side, Predictions> walls = new IdentityHashMap<>();

    /**
     * What a ring competes with.
     *
     * @param worth what a listener is worth to other rooms, in nats
     * @param strangers places that the robot reached only by leaving this room, and so are likelier in another
     * @param neighbours the rooms that are already known
     */
    record Context(double worth, List<Vector3> strangers, List<Ring> neighbours, List<Screen> screens) {}

    /** Told of each wall and corner that a listener should hear. Corner i has the index {@code ring.size() + i}. */
    interface Witness {
        void testify(int listener, int reflector, @Nullable Peak peak, double inView, double ratio);
    }

    /** What a wall, or a corner of two, predicts for each listener; worked out when first asked for. */
    private final class Predictions {
        private final Plane first;
        private final @Nullable Plane second;
        private final float[] silences = new float[listeners.size()];
        private final float[] ratios = new float[listeners.size()];
        private final @Nullable Peak[] peaks = new Peak[listeners.size()];
        private final IdentityHashMap<Side, Predictions> corners = new IdentityHashMap<>(4);

        Predictions(Plane first, @Nullable Plane second) {
            this.first = first;
            this.second = second;
        }

        double ratio(int index, long explained) {
            if (silences[index] == 0) {
                predict(index);
            }
            Peak peak = peaks[index];
            double ratio = silences[index];
            if (peak != null) {
                double left = peak.weightWithout(explained) / peak.weight();
                // A peak that is another's covers this one's own.
                ratio = left == 0 && ratios[index] > 1 ? 1 : ratio + left * ratios[index];
            }
            return ratio;
        }

        private void predict(int index) {
            Listener listener = listeners.get(index);
            double distance = first.distanceFrom(listener.place());
            double variance = WALL_METRES * WALL_METRES;
            if (second != null) {
                distance = Reflector.byBoth(distance, second.distanceFrom(listener.place()), first.cosineTo(second));
                variance = CORNER_METRES * CORNER_METRES + Math.pow(SPLIT_METRES * first.cosineTo(second), 2);
            }
            Peak peak = listener.evidence().best(distance, variance, 0);
            silences[index] = (float) listener.evidence().silence(distance);
            peaks[index] = peak;
            double ratio = peak == null ? 0 : peak.ratio(distance, variance, 0);
            boolean low =
                    peak != null && !peak.overhead() && listener.evidence().hearsCeiling();
            ratios[index] = (float)
                    (low ? Math.min(MOST_LOW_RATIO * (1 - listener.evidence().ceilingChance()), ratio) : ratio);
        }
    }

    RingScore(List<Listener> listeners) {
        this(listeners, new Context(0, List.of(), List.of(), List.of()));
    }

    RingScore(List<Listener> listeners, Context context) {
        this.context = context;
        this.listeners = listeners;
    }

    /** The evidence for a ring, less its complexity and what it takes from other rooms. */
    double nats(Ring ring) {
        Predictions[] predictions = predictionsOf(ring);
        double[] shaded = shadesOf(ring);
        double nats = -complexity(ring);
        for (Vector3 stranger : context.strangers) {
            nats -= ring.contains(stranger) ? STRANGER_NATS : 0;
        }
        for (Ring neighbour : context.neighbours) {
            nats -= ring.cuts(neighbour) ? OVERLAP_NATS : 0;
        }
        for (Screen screen : context.screens) {
            nats -= screen.contradicts(ring) ? SCREEN_NATS * screen.sightings() : 0;
        }
        for (int index = 0; index < listeners.size(); index++) {
            if (ring.contains(listeners.get(index).place())) {
                nats += Math.log(ratio(ring, predictions, shaded, index, null)) - context.worth;
            }
        }
        return nats;
    }

    boolean holdsScreen(Ring ring) {
        return context.screens.stream().anyMatch(screen -> screen.contradicts(ring));
    }

    void hear(Ring ring, Witness witness) {
        Predictions[] predictions = predictionsOf(ring);
        double[] shaded = shadesOf(ring);
        for (int index = 0; index < listeners.size(); index++) {
            if (ring.contains(listeners.get(index).place())) {
                ratio(ring, predictions, shaded, index, witness);
            }
        }
    }

    private static double[] shadesOf(Ring ring) {
        double[] shaded = new double[2 * ring.size()];
        Arrays.fill(shaded, SHADED_CHANCE);
        return shaded;
    }

    /** One step of the forward algorithm: {@code shaded} holds each reflector's chance of being hidden, and is updated. */
    private double ratio(
            Ring ring, @Nullable Predictions[] predictions, double[] shaded, int index, @Nullable Witness witness) {
        Vector3 place = listeners.get(index).place();
        int size = ring.size();
        long explained = 0;
        double product = 1;
        for (int reflector = 0; reflector < predictions.length; reflector++) {
            Predictions own = predictions[reflector];
            if (own != null
                    && (reflector < size
                            ? ring.hearsWall(reflector, place)
                            : ring.seesCorner(reflector - size, place))) {
                double ratio = own.ratio(index, explained);
                Peak peak = ratio > 1 ? own.peaks[index] : null;
                double total = shaded[reflector] + (1 - shaded[reflector]) * ratio;
                double clearing = reflector < size ? CLEARING_CHANCE : CORNER_CLEARING_CHANCE;
                shaded[reflector] = SHADING_CHANCE + (1 - SHADING_CHANCE - clearing) * shaded[reflector] / total;
                product *= total;
                explained |= peak == null ? 0 : peak.echoes();
                if (witness != null) {
                    witness.testify(index, reflector, peak, ratio, total);
                }
            } else if (reflector < size && ring.isOpen(reflector)) {
                product *= OPEN_RATIO;
            }
        }
        return product;
    }

    private @Nullable Predictions[] predictionsOf(Ring ring) {
        @Nullable Predictions[] predictions = new Predictions[2 * ring.size()];
        for (int i = 0; i < ring.size(); i++) {
            if (!ring.isOpen(i)) {
                Predictions wall =
                        walls.computeIfAbsent(ring.sides().get(i), side -> new Predictions(side.plane(), null));
                predictions[i] = wall;
                if (ring.echoes(i)) {
                    predictions[ring.size() + i] = wall.corners.computeIfAbsent(
                            ring.sides().get(ring.previous(i)), side -> new Predictions(wall.first, side.plane()));
                }
            }
        }
        return predictions;
    }

    private static double complexity(Ring ring) {
        int aligned = 0;
        for (int i = 0; i < ring.size(); i++) {
            aligned |= !ring.isOpen(i) && isAligned(ring, i) ? 1 << i : 0;
        }
        double skew = Integer.bitCount(aligned) >= 3 ? SKEW_AMONG_SQUARE_NATS : SKEW_NATS;
        double nats = 0;
        for (int i = 0; i < ring.size(); i++) {
            nats += (ring.isReflex(i) ? REFLEX_NATS : 0) + (ring.length(i) < SHORT_METRES ? SHORT_NATS : 0);
            if (ring.isOpen(i)) {
                nats += OPEN_NATS;
            } else {
                nats += (ring.sides().get(i).isSuggested() ? SUGGESTED_NATS : WALL_NATS)
                        + ((aligned & 1 << i) != 0 ? 0 : isImage(ring, i) ? IMAGE_NATS : skew);
            }
        }
        return nats;
    }

    private static boolean isImage(Ring ring, int side) {
        Plane plane = ring.plane(side);
        for (int a = 0; a < ring.size() && !ring.isConvex(); a++) {
            for (int b = 0; b < ring.size(); b++) {
                if (a != b && a != side && b != side && Reflector.returnsSound(ring.plane(a), ring.plane(b))) {
                    Plane image = ring.plane(a).mirror(ring.plane(b));
                    if (image.normal().cross(plane.normal()).length() < IMAGE_RADIANS
                            && Math.abs(image.distanceFrom(ring.corner(side))) < IMAGE_METRES) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    /** Whether a side is square or parallel to another wall. */
    static boolean isAligned(Ring ring, int side) {
        for (int other = 0; other < ring.size(); other++) {
            Vector3 normal = ring.plane(other).normal();
            double miss = Math.min(
                    Math.abs(ring.plane(side).normal().dot(normal)),
                    Math.abs(ring.plane(side).along().dot(normal)));
            if (other != side
                    && !ring.isOpen(other)
                    && ring.length(other) > SHORT_METRES
                    && miss < 3 * Squareness.BUILT_RADIANS) {
                return true;
            }
        }
        return false;
    }
}
