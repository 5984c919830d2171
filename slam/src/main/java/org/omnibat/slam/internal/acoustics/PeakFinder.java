package org.omnibat.slam.internal.acoustics;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;

/** Turns each echo into a horizontal distance by every path, and joins the readings that agree into peaks. */
final class PeakFinder {
    /** Readings further apart than this many of their sigmas are of different reflectors. */
    private static final double GATE_SIGMAS = 3;

    /**
     * Corners and echoes by several walls are heard by all paths too. So many of them lie within a metre of distance,
     * near the device and for each metre further out. That bounds what one ping can say for a wall.
     */
    private static final double NEAR_IMAGES_PER_METRE = 0.8;

    private static final double MORE_IMAGES_PER_METRE = 0.5;

    /** And so many pieces of furniture, which are heard at the height of the device alone. */
    private static final double FURNITURE_PER_METRE = 1;

    /** This share of the flat faces near a robot do not reach the ceiling. Beyond its height, they pass for its echoes. */
    private static final double LOW_FACE_SHARE = 0.3;

    /** A lighter peak is no evidence even when it falls exactly on a prediction. */
    private static final double LEAST_WEIGHT_METRES = 0.003;

    private static final int MOST_PEAKS = 48;

    /** One echo, taken as heard by one level. Its mass is its odds against silence, summed over distance. */
    private record Reading(int echo, int level, double metres, double variance, double mass) {}

    private final Levels levels;
    private final Loudness loudness;
    private final List<Reading> readings = new ArrayList<>();
    private final BitSet used = new BitSet();

    PeakFinder(Echoes ping, Levels levels, Loudness loudness) {
        this.levels = levels;
        this.loudness = loudness;
        double[] weights = ClutterModel.weights(ping, levels);
        for (int index = 0; index < levels.levels().size(); index++) {
            Levels.Level level = levels.levels().get(index);
            for (int echo = ping.from(level.metres()); echo < ping.size(); echo++) {
                double range = ping.metres(echo);
                double distance = level.distanceOf(range);
                double chance = loudness.chance(level, distance);
                if (chance * weights[echo] > 0) {
                    double stretch = range / distance;
                    double variance =
                            ping.sigma(echo) * ping.sigma(echo) + level.path().roughness * level.path().roughness;
                    readings.add(new Reading(
                            echo,
                            index,
                            distance,
                            variance * stretch * stretch,
                            chance / (1 - chance) * weights[echo] * stretch));
                }
            }
        }
        readings.sort(Comparator.comparingDouble(Reading::metres));
    }

    /** In order of distance. */
    Peak[] peaks() {
        // A key holds the mass's bits, which order as positive floats do, negated and above the index.
        long[] heaviestFirst = new long[readings.size()];
        Arrays.setAll(
                heaviestFirst,
                i -> ((long) -Float.floatToRawIntBits((float) readings.get(i).mass) << Integer.SIZE) | i);
        Arrays.sort(heaviestFirst);
        List<Peak> peaks = new ArrayList<>();
        for (long key : heaviestFirst) {
            if (!used.get((int) key)) {
                Peak peak = peakAround((int) key);
                if (peak.weight() > LEAST_WEIGHT_METRES) {
                    peaks.add(peak);
                }
            }
        }
        if (peaks.size() > MOST_PEAKS) {
            peaks.sort(Comparator.comparingDouble(peak -> -peak.weight()));
            peaks.subList(MOST_PEAKS, peaks.size()).clear();
        }
        peaks.sort(Comparator.comparingDouble(Peak::metres));
        return peaks.toArray(Peak[]::new);
    }

    private Peak peakAround(int seed) {
        Reading first = readings.get(seed);
        used.set(seed);
        double metres = first.metres;
        double variance = first.variance;
        double mass = first.mass;
        double lowMass = pathOf(first).isOverhead() ? 0 : mass;
        long echoes = 1L << first.echo;
        boolean overhead = pathOf(first).isOverhead();
        boolean direct = pathOf(first) == ReflectionPath.DIRECT;
        for (int level = 0, count = levels.levels().size(); level < count; level++) {
            int partner = level == first.level ? -1 : partner(seed, level, metres, variance, echoes);
            if (partner >= 0) {
                Reading other = readings.get(partner);
                double factor = 1 + other.mass * Evidence.density(other.metres - metres, other.variance + variance);
                double gain = variance / (variance + other.variance);
                used.set(partner);
                mass *= factor;
                lowMass *= pathOf(other).isOverhead() ? 1 : factor;
                metres += gain * (other.metres - metres);
                variance *= 1 - gain;
                echoes |= 1L << other.echo;
                overhead |= pathOf(other) == ReflectionPath.CEILING;
                direct |= pathOf(other) == ReflectionPath.DIRECT;
            }
        }
        mass *= Evidence.silence(levels, loudness, metres, true);
        lowMass *= lowMass == 0 ? 0 : Evidence.silence(levels, loudness, metres, false);
        mass += metres < levels.headroom() ? LOW_FACE_SHARE * lowMass : 0;
        double rivals =
                1 + (NEAR_IMAGES_PER_METRE + MORE_IMAGES_PER_METRE * metres) * mass + FURNITURE_PER_METRE * lowMass;
        // The paths share the wall's own unevenness, so together they are no surer than the best of them.
        double floor = ReflectionPath.DIRECT.roughness * ReflectionPath.DIRECT.roughness;
        return new Peak(
                (float) metres,
                (float) Math.max(floor, variance),
                (float) (mass / rivals),
                echoes,
                1L << first.echo,
                overhead,
                direct);
    }

    /** The unused reading by one level that is likelier the same reflector's than not; -1 when there is none. */
    private int partner(int seed, int level, double metres, double variance, long taken) {
        int best = -1;
        double bestOdds = 1;
        // Near a wall the way by the ceiling is several times less sure than the direct one.
        double reach = 2 * GATE_SIGMAS * GATE_SIGMAS * Math.sqrt(variance);
        for (int way = -1; way <= 1; way += 2) {
            for (int at = seed + way;
                    at >= 0 && at < readings.size() && Math.abs(readings.get(at).metres - metres) < reach;
                    at += way) {
                Reading other = readings.get(at);
                if (other.level == level && !used.get(at) && (taken & 1L << other.echo) == 0) {
                    double odds = other.mass * Evidence.density(other.metres - metres, other.variance + variance);
                    if (odds > bestOdds) {
                        best = at;
                        bestOdds = odds;
                    }
                }
            }
        }
        return best;
    }

    private ReflectionPath pathOf(Reading reading) {
        return levels.levels().get(reading.level).path();
    }
}
