package org.omnibat.slam.internal.acoustics;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Range;

/** One ping's candidate echoes in order of range. There are at most 64, so that a set of them is the bits of a long. */
public final class Echoes {
    public static final int NONE = -1;
    public static final Echoes SILENCE = of(List.of());

    /** Nearer than this, echoes come from the robot itself. */
    private static final double NEAREST_METRES = 0.2;

    /** No front end hears further, or less sharply than this. */
    private static final double FARTHEST_METRES = 30;

    private static final double BLURRIEST_METRES = 0.2;

    /** When there are too many, an echo at this range needs twice the salience of a near one to be kept. */
    private static final double FAR_METRES = 6;

    /** Clutter alone seldom reaches this salience. */
    private static final double CLEAR_SALIENCE = 3;

    /** An echo is the same in two pings when its ranges agree to this, beyond their own sigmas. */
    private static final double SAME_METRES = 0.002;

    /** Fainter echoes are mostly noise. Of the others, a standing device hears this share again, to this, beyond their sigmas. */
    private static final double FAINT_SALIENCE = 2.5;

    private static final double REPEATED_SHARE = 0.8;
    private static final double REPEAT_METRES = 0.0005;

    /** It also hears this share of all again, since the reverberation belongs to the place. Along a corridor that changes. */
    private static final double REVERBERANT_SHARE = 0.52;

    /** The floor, the ceiling and a corridor's walls give fewer echoes than this. */
    private static final int FEWEST_REPEATED = 10;

    // Single precision, because a long survey keeps tens of thousands of pings.
    private static final int FIELDS = 4;
    private final float[] table;

    private Echoes(float[] table) {
        this.table = table;
    }

    public static Echoes of(List<Range> ranges) {
        return of(ranges, Long.SIZE);
    }

    private static Echoes of(List<Range> ranges, int most) {
        List<Range> kept = new ArrayList<>(ranges);
        kept.removeIf(range -> range.metres() < NEAREST_METRES
                || range.metres() > FARTHEST_METRES
                || range.sigma() > BLURRIEST_METRES);
        if (kept.size() > most) {
            kept.sort(Comparator.comparingDouble(range -> -range.salience() / (FAR_METRES + range.metres())));
            kept.subList(most, kept.size()).clear();
        }
        kept.sort(Comparator.comparingDouble(Range::metres));
        float[] table = new float[FIELDS * kept.size()];
        int at = 0;
        for (Range range : kept) {
            table[at++] = (float) range.metres();
            table[at++] = Math.max(Float.MIN_NORMAL, (float) range.sigma());
            table[at++] = (float) range.strength();
            table[at++] = (float) range.salience();
        }
        return new Echoes(table);
    }

    /** The most salient few. */
    public Echoes clearest(int count) {
        return of(ranges(), count);
    }

    public int size() {
        return table.length / FIELDS;
    }

    public double metres(int echo) {
        return table[FIELDS * echo];
    }

    public double sigma(int echo) {
        return table[FIELDS * echo + 1];
    }

    public double strength(int echo) {
        return table[FIELDS * echo + 2];
    }

    public double salience(int echo) {
        return table[FIELDS * echo + 3];
    }

    /** The first echo at or beyond a range; {@link #size} when there is none. */
    public int from(double range) {
        int low = 0;
        int high = size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (metres(middle) < range) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** The most salient echo within {@code reach} and its own sigma of a range, or {@link #NONE}. */
    public int near(double range, double reach) {
        int best = NONE;
        for (int echo = from(range - reach - BLURRIEST_METRES);
                echo < size() && metres(echo) < range + reach + BLURRIEST_METRES;
                echo++) {
            if (Math.abs(metres(echo) - range) <= reach + sigma(echo)
                    && (best == NONE || salience(echo) > salience(best))) {
                best = echo;
            }
        }
        return best;
    }

    /** The share of this ping's clear echoes that another has at the very same ranges: near 1 when the device stood still. */
    public double likeness(Echoes other) {
        double all = 0;
        double same = 0;
        for (int echo = 0; echo < size(); echo++) {
            double merit = salience(echo) < CLEAR_SALIENCE ? 0 : ClutterModel.merit(salience(echo));
            all += merit;
            same += merit == 0 || other.near(metres(echo), SAME_METRES + 3 * sigma(echo)) == NONE ? 0 : merit;
        }
        return all == 0 ? 0 : same / all;
    }

    /**
     * Whether this is the same sound as another ping's, down to its faint echoes. Along a corridor the clear ones stay
     * the same too, so {@link #likeness} cannot show that a robot is stuck.
     */
    public boolean repeats(Echoes other) {
        int clear = 0;
        int clearAgain = 0;
        int again = 0;
        for (int echo = 0; echo < size(); echo++) {
            int next = other.from(metres(echo) - sigma(echo) - REPEAT_METRES);
            int same = next < other.size() && other.metres(next) < metres(echo) + sigma(echo) + REPEAT_METRES ? 1 : 0;
            again += same;
            clear += salience(echo) > FAINT_SALIENCE ? 1 : 0;
            clearAgain += salience(echo) > FAINT_SALIENCE ? same : 0;
        }
        return clear >= FEWEST_REPEATED && clearAgain > REPEATED_SHARE * clear && again > REVERBERANT_SHARE * size();
    }

    public List<Range> ranges() {
        return IntStream.range(0, size())
                .mapToObj(echo -> new Range(metres(echo), sigma(echo), strength(echo), salience(echo)))
                .toList();
    }
}
