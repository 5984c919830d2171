package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.sorting.model.Candidates;

/**
 * The pings that lie a stride apart. Those of a robot that stands or creeps repeat each other, so the search leaves
 * them out, and they are placed between their neighbours afterwards.
 */
final class Strides {
    /** How many of the most wall-like echoes gauge the speed. */
    private static final int GAUGE_ECHOES = 6;

    /** The gauge looks at this many pings on either side, as one reading is often off. */
    private static final int GAUGE_REACH = 4;

    /** When echoes shift further than this, the nearest in the next ping is often another's: the gauge is pegged. */
    private static final double CREEPING_METRES = 0.03;

    /** Few walls lie dead ahead, so the gauge reads about this for a step of 12 cm. */
    private static final double STRIDE_METRES = 0.07;

    private final double[] gauged;
    private final int[] kept;

    Strides(List<Candidates> pings) {
        double[] shifts = shifts(pings);
        gauged = new double[pings.size()];
        IntStream.Builder strides = IntStream.builder();
        double sinceKept = 0;
        for (int ping = 0; ping < gauged.length; ping++) {
            double advance = ping == 0 ? STRIDE_METRES : advance(shifts, ping);
            gauged[ping] = advance + (ping == 0 ? 0 : gauged[ping - 1]);
            sinceKept += advance;
            if (sinceKept >= STRIDE_METRES || ping == gauged.length - 1) {
                strides.add(ping);
                sinceKept = 0;
            }
        }
        kept = strides.build().toArray();
    }

    /** Of something for every ping, those of the pings that are kept. */
    <T> List<T> kept(List<T> all) {
        return Arrays.stream(kept).mapToObj(all::get).toList();
    }

    /** A position for every ping, from those of the pings that are kept. */
    List<@Nullable Vector3> spread(List<@Nullable Vector3> positions) {
        List<@Nullable Vector3> all = new ArrayList<>();
        for (int i = 0; i < kept.length; i++) {
            boolean last = i == kept.length - 1;
            Vector3 from = positions.get(i);
            Vector3 to = last ? null : positions.get(i + 1);
            for (int ping = kept[i]; ping < (last ? gauged.length : kept[i + 1]); ping++) {
                double gone = gauged[ping] - gauged[kept[i]];
                if (gone == 0) {
                    all.add(from);
                } else if (from == null || to == null) {
                    all.add(null);
                } else {
                    all.add(from.plus(to.minus(from).times(gone / (gauged[kept[i + 1]] - gauged[kept[i]]))));
                }
            }
        }
        return all;
    }

    /** For each ping, how far its wall-like echoes lie from any in the ping before: the second largest of these. */
    private static double[] shifts(List<Candidates> pings) {
        double[] shifts = Vectors.filled(pings.size(), STRIDE_METRES);
        for (int i = 1; i < pings.size(); i++) {
            Candidates ping = pings.get(i);
            Candidates before = pings.get(i - 1);
            double[] gaps = Arrays.stream(ping.likeliest(GAUGE_ECHOES, 0))
                    .mapToDouble(echo -> Arrays.stream(before.likeliest(2 * GAUGE_ECHOES, 0))
                            .mapToDouble(other -> Math.abs(before.metres(other) - ping.metres(echo)))
                            .min()
                            .orElse(STRIDE_METRES))
                    .sorted()
                    .toArray();
            if (gaps.length >= 2) {
                shifts[i] = gaps[gaps.length - 2];
            }
        }
        return shifts;
    }

    private static double advance(double[] shifts, int ping) {
        double[] around = Arrays.copyOfRange(
                shifts, Math.max(0, ping - GAUGE_REACH), Math.min(shifts.length, ping + GAUGE_REACH + 1));
        Arrays.sort(around);
        double median = around[around.length / 2];
        double upperQuartile = around[3 * around.length / 4];
        return upperQuartile < CREEPING_METRES ? median : STRIDE_METRES;
    }
}
