package org.omnibat.slam.internal.acoustics;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * What one ping says for and against a wall or corner at each horizontal distance. The likelihood ratio of a reflector
 * is {@link #silence} plus the {@link Peak#ratio} of the peak that it makes.
 */
public final class Evidence {
    /** A peak further than this from a prediction, in standard deviations, is not its peak. */
    private static final double GATE_SIGMAS = 3.7;

    /** Something stands in the way of all paths at once this often. */
    private static final double HIDDEN_CHANCE = 0.12;

    private static final double SILENCE_STEP_METRES = 0.25;
    private static final int SILENCE_STEPS = 48;

    /** A ceiling that returns a wall at the usual distance this often tells walls from furniture. */
    private static final double LOUD_CHANCE = 0.3;

    private static final double USUAL_METRES = 1.5;

    private final Peak[] peaks;
    private final Levels levels;
    private final Loudness loudness;

    /** Each is 0 until it is first asked for. */
    private final float[] silences = new float[SILENCE_STEPS];

    private final double widestVariance;
    private final double ceilingChance;
    private final Beam beam;

    public Evidence(Echoes ping, Levels levels, Loudness loudness) {
        beam = loudness.beam();
        peaks = new PeakFinder(ping, levels, loudness).peaks();
        widestVariance = Arrays.stream(peaks).mapToDouble(Peak::variance).max().orElse(0);
        ceilingChance = levels.levels().stream()
                .filter(level -> level.path() == ReflectionPath.CEILING)
                .mapToDouble(level -> loudness.chance(level, USUAL_METRES))
                .sum();
        this.levels = levels;
        this.loudness = loudness;
        Arrays.fill(silences, ping.size() == 0 ? 1 : 0);
    }

    /** The chance that no path returns an echo; those by the ceiling may be left out. */
    static double silence(Levels levels, Loudness loudness, double distance, boolean overheadToo) {
        double chance = 1;
        for (Levels.Level level : levels.levels()) {
            chance *= overheadToo || !level.path().isOverhead() ? 1 - loudness.chance(level, distance) : 1;
        }
        return chance;
    }

    /** The Gaussian probability density of a miss. */
    public static double density(double miss, double variance) {
        double square = miss * miss / variance;
        return square > GATE_SIGMAS * GATE_SIGMAS ? 0 : Math.exp(-0.5 * square) / Math.sqrt(2 * Math.PI * variance);
    }

    /** The chance that a reflector at this distance makes no peak. It is 1 for a ping that was rejected. */
    public double silence(double distance) {
        int step = Math.max(0, Math.min(SILENCE_STEPS - 1, (int) (distance / SILENCE_STEP_METRES)));
        if (silences[step] == 0) {
            silences[step] = (float) (HIDDEN_CHANCE
                    + (1 - HIDDEN_CHANCE) * silence(levels, loudness, (step + 0.5) * SILENCE_STEP_METRES, true));
        }
        return silences[step];
    }

    /** Whether walls are commonly heard by way of the ceiling here, so that a surface which is not is likely furniture. */
    public boolean hearsCeiling() {
        return ceilingChance > LOUD_CHANCE;
    }

    /** The chance that a wall at the usual distance is heard by way of the ceiling. */
    public double ceilingChance() {
        return ceilingChance;
    }

    /** For a robot with this heading. Ratios and silences are those of a reflector that it reaches. */
    public Beam beam(double yaw) {
        return beam.turned(yaw);
    }

    public Levels levels() {
        return levels;
    }

    public int size() {
        return peaks.length;
    }

    public Peak peak(int index) {
        return peaks[index];
    }

    /** How far from a prediction of this variance its peak may lie. */
    public double reach(double variance) {
        return GATE_SIGMAS * Math.sqrt(variance + widestVariance);
    }

    /** The first peak at or beyond a distance; {@link #size} when there is none. */
    public int from(double distance) {
        int low = 0;
        int high = peaks.length;
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (peaks[middle].metres() < distance) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The peak that best answers a prediction, or null when none is near. */
    public @Nullable Peak best(double predicted, double variance, long explained) {
        double reach = reach(variance);
        Peak best = null;
        double most = 0;
        for (int at = from(predicted - reach); at < peaks.length && peaks[at].metres() < predicted + reach; at++) {
            double ratio = peaks[at].ratio(predicted, variance, explained);
            if (ratio > most) {
                best = peaks[at];
                most = ratio;
            }
        }
        return best;
    }

    /**
     * The likelihood ratio of a reflector at a predicted distance, whichever peak it makes. Where another reflector's
     * peak would cover its own, as in the middle of a corridor, its silence says nothing.
     */
    public double ratio(double predicted, double variance, long explained) {
        double reach = reach(variance);
        double sum = silence(predicted);
        for (int at = from(predicted - reach); at < peaks.length && peaks[at].metres() < predicted + reach; at++) {
            Peak peak = peaks[at];
            sum += peak.ratio(predicted, variance, explained);
            if (peak.weightWithout(explained) == 0 && peak.ratio(predicted, variance, 0) > 1) {
                sum = Math.max(1, sum);
            }
        }
        return sum;
    }
}
