package org.omnibat.slam.internal.floorplan.ring;

import java.util.Arrays;
import java.util.IdentityHashMap;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * The log-likelihood ratio of a ring, from the echoes and the silences that its walls and corners predict for the
 * listeners inside it. Each echo counts once. What a side predicts is kept, since most rings differ in one side only.
 */
public final class RingScore {
    /** A wall's distance is predicted to this, and a corner's, which also depends on its angle, to this. */
    private static final double WALL_METRES = 0.005;

    private static final double CORNER_METRES = 0.007;

    /** The two ways round a corner that is not square arrive apart, by this times the cosine between its walls. */
    private static final double SPLIT_METRES = 0.02;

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

    /** Ratios are multiplied up to this before their logarithm is taken, which is far from overflow. */
    private static final double LARGEST_PRODUCT = 1e100;

    public final List<Listener> listeners;
    private final Context context;
    private final IdentityHashMap<Side, Predictions> walls = new IdentityHashMap<>();

    /**
     * What a ring competes with.
     *
     * @param worth what a listener is worth to other rooms, in nats
     * @param strangers places that the robot reached only by leaving this room, and so are likelier in another
     * @param neighbours the rooms that are already known
     */
    public record Context(double worth, List<Vector3> strangers, List<Ring> neighbours, List<Screen> screens) {}

    /** Told of each reflector that a listener should hear: the walls, then the corners, then the flutter of each wall with the one facing it. */
    interface Witness {
        void testify(int listener, int reflector, @Nullable Peak peak, double inView, double ratio);
    }

    /** What a wall, or two in turn, predict for each listener; worked out when first asked for. */
    private final class Predictions {
        private final Plane first;
        private final @Nullable Plane second;
        private final float[] silences = new float[listeners.size()];
        private final float[] ratios = new float[listeners.size()];
        private final @Nullable Peak[] peaks = new Peak[listeners.size()];
        private final IdentityHashMap<Side, Predictions> pairs = new IdentityHashMap<>(4);

        private double promise = -1;

        Predictions(Plane first, @Nullable Plane second) {
            this.first = first;
            this.second = second;
        }

        Predictions with(Side other) {
            return pairs.computeIfAbsent(other, any -> new Predictions(first, other.plane()));
        }

        /** The evidence of all the listeners before it, as if nothing else explained their echoes. */
        double promise() {
            if (promise < 0) {
                double shaded = SHADED_CHANCE;
                double sum = 0;
                double run = 0;
                for (int index = 0; index < listeners.size(); index++) {
                    if (first.distanceFrom(listeners.get(index).place()) > 0) {
                        double total = shaded + (1 - shaded) * ratio(index, 0);
                        shaded = SHADING_CHANCE + (1 - SHADING_CHANCE - CLEARING_CHANCE) * shaded / total;
                        run = Math.max(0, run + Math.log(total));
                        sum = Math.max(sum, run);
                    }
                }
                promise = sum;
            }
            return promise;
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
                double split = Reflector.flutters(first, second) ? 0 : SPLIT_METRES * first.cosineTo(second);
                variance = CORNER_METRES * CORNER_METRES + split * split;
            }
            Peak peak = listener.evidence().best(distance, variance, 0);
            double gain = second == null
                    ? listener.beam().gain(first.normal())
                    : listener.beam().gain(first, second, listener.place());

            silences[index] = (float) Beam.ratio(gain, listener.evidence().silence(distance));
            peaks[index] = peak;
            double ratio = peak == null ? 0 : peak.ratio(distance, variance, 0);
            boolean low =
                    peak != null && !peak.overhead() && listener.evidence().hearsCeiling();
            ratios[index] = (float) (gain
                    * (low ? Math.min(MOST_LOW_RATIO * (1 - listener.evidence().ceilingChance()), ratio) : ratio));
        }
    }

    public RingScore(List<Listener> listeners) {
        this(listeners, new Context(0, List.of(), List.of(), List.of()));
    }

    public RingScore(List<Listener> listeners, Context context) {
        this.context = context;
        this.listeners = listeners;
    }

    /** The evidence for a ring, less its complexity and what it takes from other rooms. */
    public double nats(Ring ring) {
        Predictions[] predictions = predictionsOf(ring);
        double[] shaded = shadesOf(ring);
        double nats = -RingPrior.against(ring);
        for (Vector3 stranger : context.strangers) {
            nats -= ring.contains(stranger) ? STRANGER_NATS : 0;
        }
        for (Ring neighbour : context.neighbours) {
            nats -= ring.cuts(neighbour) ? OVERLAP_NATS : 0;
        }
        for (Screen screen : context.screens) {
            nats -= screen.contradicts(ring) ? SCREEN_NATS * screen.sightings() : 0;
        }
        double product = 1;
        for (int index = 0; index < listeners.size(); index++) {
            if (ring.contains(listeners.get(index).place())) {
                product *= ratio(ring, predictions, shaded, index, null);
                nats -= context.worth;
                if (product > LARGEST_PRODUCT || product < 1 / LARGEST_PRODUCT) {
                    nats += Math.log(product);
                    product = 1;
                }
            }
        }
        return nats + Math.log(product);
    }

    /** The most that a wall could bring to a ring, by its own echoes and by its corners with the ring's walls. */
    public double promise(Side side, Ring ring) {
        if (side.isOpen()) {
            return 0;
        }
        Predictions wall = predictionsOf(side);
        double nats = wall.promise();
        for (Side other : ring.sides()) {
            if (!other.isOpen()
                    && (Reflector.isSquare(side.plane(), other.plane())
                            || Reflector.flutters(side.plane(), other.plane()))) {
                nats += wall.with(other).promise();
            }
        }
        return nats;
    }

    private Predictions predictionsOf(Side side) {
        return walls.computeIfAbsent(side, any -> new Predictions(side.plane(), null));
    }

    public boolean holdsScreen(Ring ring) {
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
        double[] shaded = new double[3 * ring.size()];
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
        long heard = 0;
        for (int reflector = 0; reflector < predictions.length; reflector++) {
            Predictions own = predictions[reflector];
            if (own != null && isAudible(ring, reflector, place, heard)) {
                heard |= 1L << reflector;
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
            } else if (reflector < size && ring.isOpen(reflector) && ring.isAbreast(reflector, place)) {
                product *= OPEN_RATIO;
            }
        }
        return product;
    }

    /** {@code heard} is the set of the earlier reflectors that are audible. A flutter needs both its walls. */
    private static boolean isAudible(Ring ring, int reflector, Vector3 place, long heard) {
        int size = ring.size();
        if (reflector < 2 * size) {
            return reflector < size ? ring.hearsWall(reflector, place) : ring.seesCorner(reflector - size, place);
        }
        int side = reflector - 2 * size;
        long both = (1L << side) | (1L << ring.facing(side));
        return (heard & both) == both;
    }

    private @Nullable Predictions[] predictionsOf(Ring ring) {
        @Nullable Predictions[] predictions = new Predictions[3 * ring.size()];
        for (int i = 0; i < ring.size(); i++) {
            if (!ring.isOpen(i)) {
                Predictions wall = predictionsOf(ring.sides().get(i));
                predictions[i] = wall;
                if (ring.echoes(i)) {
                    predictions[ring.size() + i] = wall.with(ring.sides().get(ring.previous(i)));
                }
                if (ring.facing(i) >= 0) {
                    predictions[2 * ring.size() + i] = wall.with(ring.sides().get(ring.facing(i)));
                }
            }
        }
        return predictions;
    }
}
