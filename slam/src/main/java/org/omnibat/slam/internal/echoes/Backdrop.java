package org.omnibat.slam.internal.echoes;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;

/**
 * What a survey sounds like whatever its walls: the echoes that never move, and the twins by floor and ceiling.
 *
 * @param headroom when floor and ceiling were both heard
 * @param scatter how far ranges stray beyond their own sigmas, in metres, as they do off walls that are not flat
 */
public record Backdrop(double[] constants, List<Level> levels, Optional<Headroom> headroom, double scatter) {
    public static final Backdrop UNKNOWN = new Backdrop(new double[0], List.of(), Optional.empty(), 0);

    /** What is left of the weight of an echo that is explained: a wall's own falls there now and then. */
    private static final double EXPLAINED_SHARE = 0.05;

    /** A constant echo stays this near to its range. */
    private static final double CONSTANT_METRES = 0.006;

    /** Corners and objects have twins too, so a twin makes an echo at most this much likelier to be a wall's. */
    private static final double MOST_BONUS = 4;

    /** A twin stronger than its parent by more than this factor is a coincidence. */
    private static final double TWIN_STRENGTH_FACTOR = 3;

    /** A floor twin that merges with its parent is a little the weaker, so it pulls by this share of the gap. */
    private static final double PULL_SHARE = 0.42;

    /** A floor or ceiling that is known, though its twins were not noticed, gives them at least this often. */
    private static final double IMPLIED_CHANCE = 0.2;

    private static final double SAME_LEVEL_METRES = 0.025;

    /** Learns from pings at distinct places. Only a ground robot has twins: in 3D, floor and ceiling are walls. */
    public static Backdrop of(List<Echoes> pings, List<Vector3> path, int dimension, double scatter) {
        Backdrop steady = new Backdrop(Constants.among(pings, path), List.of(), Optional.empty(), scatter);
        if (dimension == 3) {
            return steady;
        }
        List<Level> levels = Level.heardIn(pings.stream().map(steady::reweigh).toList(), steady.constants);
        Optional<Headroom> headroom = Headroom.heard(steady.constants, levels);
        Stream<Level> implied = headroom.stream()
                .flatMap(room -> Stream.of(room.floor(), room.ceiling()))
                .filter(height ->
                        levels.stream().noneMatch(level -> Math.abs(level.height() - height) < SAME_LEVEL_METRES))
                .map(height -> new Level(height, IMPLIED_CHANCE));
        return new Backdrop(
                steady.constants, Stream.concat(levels.stream(), implied).toList(), headroom, scatter);
    }

    /** Takes weight from constant echoes and from twins, and gives some to an echo that has its twins. */
    public Echoes reweigh(Echoes heard) {
        Echoes ping = headroom.map(room -> unblended(heard, new Level(room.floor(), 1)))
                .orElse(heard)
                .blurred(scatter);
        float[] weights = new float[ping.size()];
        BitSet explained = constantsIn(ping);
        for (int echo = 0; echo < ping.size(); echo++) {
            double factor = explained.get(echo) ? EXPLAINED_SHARE : claimTwins(ping, echo, explained);
            weights[echo] = (float) (ping.weight(echo) * factor);
        }
        return ping.reweighed(weights);
    }

    /** The echoes of a ping that lie at the constant ranges. */
    public BitSet constantsIn(Echoes ping) {
        BitSet found = new BitSet();
        double reach = Math.max(CONSTANT_METRES, 2 * ping.typicalSigma());
        for (double constant : constants) {
            found.set(ping.from(constant - reach), ping.from(constant + reach));
        }
        return found;
    }

    /** Undoes the pull of floor twins that were too near to their parents to be told apart. */
    private static Echoes unblended(Echoes ping, Level floor) {
        double[] pulls = new double[ping.size()];
        for (int echo = 0; echo < pulls.length; echo++) {
            double range = ping.metres(echo);
            double gap = floor.twinOf(range) - range;
            boolean alone = ping.from(range + 2 * gap) - ping.from(range - 2 * gap) == 1;
            pulls[echo] = alone && !floor.isResolvedAt(range) ? PULL_SHARE * gap : 0;
        }
        return ping.shortened(pulls);
    }

    private double claimTwins(Echoes ping, int echo, BitSet explained) {
        double bonus = 1;
        for (Level level : levels) {
            int twin = level.twinIn(ping, echo);
            if (twin != Echoes.NONE && ping.strength(twin) < TWIN_STRENGTH_FACTOR * ping.strength(echo)) {
                double odds = level.chance() * ping.ratio(twin, level.twinOf(ping.metres(echo)), ping.variance(echo));
                bonus *= 1 - level.chance() + odds;
                // The twin is explained when its parent is likelier a wall, with this twin, than it is itself.
                if (ping.weight(twin) < ping.weight(echo) * odds) {
                    explained.set(twin);
                }
            } else if (level.isResolvedAt(ping.metres(echo))) {
                bonus *= 1 - level.chance() / 2;
            }
        }
        return Math.min(MOST_BONUS, bonus);
    }
}
