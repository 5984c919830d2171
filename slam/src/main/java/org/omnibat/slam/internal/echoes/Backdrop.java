package org.omnibat.slam.internal.echoes;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import org.omnibat.slam.Vector3;

/** What a survey sounds like whatever its walls: the echoes that never move, and the twins by floor and ceiling. */
public record Backdrop(double[] constants, List<Level> levels) {
    public static final Backdrop UNKNOWN = new Backdrop(new double[0], List.of());

    /** What is left of the weight of an echo that is explained: a wall's own falls there now and then. */
    private static final double EXPLAINED_SHARE = 0.05;

    private static final double CONSTANT_VARIANCE = 0.002 * 0.002;

    /** Corners and objects have twins too, so a twin makes an echo at most this much likelier to be a wall's. */
    private static final double MOST_BONUS = 3;

    /** A twin weaker or stronger than its parent by more than this factor is a coincidence. */
    private static final double TWIN_STRENGTH_FACTOR = 3;

    /** Echoes nearer to each other than this pull on each other's timing. */
    private static final double BLEND_METRES = 0.015;

    /** A ceiling nearer than this is more likely a table. */
    private static final double LOWEST_CEILING_METRES = 0.8;

    /** Floor, ceiling and their sum must agree this well. */
    private static final double HEIGHT_TOLERANCE_METRES = 0.015;

    /** Learns from pings at distinct places. Only a ground robot has twins: in 3D, floor and ceiling are walls. */
    public static Backdrop of(List<Echoes> pings, List<Vector3> path, int dimension) {
        Backdrop steady = new Backdrop(Constants.among(pings, path), List.of());
        return dimension == 3
                ? steady
                : new Backdrop(
                        steady.constants,
                        Level.heardIn(pings.stream().map(steady::reweigh).toList()));
    }

    /** Takes weight from constant echoes and from twins, and gives some to an echo that has its twins. */
    public Echoes reweigh(Echoes ping) {
        float[] weights = new float[ping.size()];
        float[] sigmas = new float[ping.size()];
        boolean[] explained = new boolean[ping.size()];
        for (double constant : constants) {
            int echo = ping.best(constant, CONSTANT_VARIANCE);
            if (echo != Echoes.NONE) {
                explained[echo] = true;
            }
        }
        for (int echo = 0; echo < ping.size(); echo++) {
            double factor = explained[echo] ? EXPLAINED_SHARE : claimTwins(ping, echo, explained);
            weights[echo] = (float) (ping.weight(echo) * factor);
            sigmas[echo] = (float) Math.sqrt(ping.variance(echo) + blendVariance(ping.metres(echo)));
        }
        return ping.reweighed(weights, sigmas);
    }

    private double claimTwins(Echoes ping, int echo, boolean[] explained) {
        double bonus = 1;
        for (Level level : levels) {
            int twin = level.twinIn(ping, echo);
            if (twin != Echoes.NONE && ping.strength(twin) < TWIN_STRENGTH_FACTOR * ping.strength(echo)) {
                double ratio = ping.ratio(twin, level.twinOf(ping.metres(echo)), ping.variance(echo));
                bonus *= 1 - level.chance() + level.chance() * ratio;
                explained[twin] |=
                        ping.weight(twin) < TWIN_STRENGTH_FACTOR * ping.weight(echo) * level.chance() * ratio / 4;
            } else if (level.twinOf(ping.metres(echo)) - ping.metres(echo) > BLEND_METRES) {
                bonus *= 1 - level.chance() / 2;
            }
        }
        return Math.min(MOST_BONUS, bonus);
    }

    private double blendVariance(double range) {
        double variance = 0;
        for (Level level : levels) {
            double gap = level.twinOf(range) - range;
            variance += gap < BLEND_METRES ? level.chance() * gap * gap / 4 : 0;
        }
        return variance;
    }

    /** From floor to ceiling: heard when the echoes of the ceiling and of the way round both agree with the floor's. */
    public OptionalDouble height() {
        double[] floors = DoubleStream.concat(levels.stream().mapToDouble(Level::height), Arrays.stream(constants))
                .toArray();
        for (double ceiling : constants) {
            for (double both : constants) {
                if (ceiling > LOWEST_CEILING_METRES
                        && both > ceiling
                        && both < 2 * ceiling
                        && Arrays.stream(floors)
                                .anyMatch(floor -> Math.abs(floor + ceiling - both) < HEIGHT_TOLERANCE_METRES)) {
                    return OptionalDouble.of(both);
                }
            }
        }
        return OptionalDouble.empty();
    }
}
