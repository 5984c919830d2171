package org.omnibat.device.sync;

import java.util.List;
import java.util.stream.DoubleStream;
import org.omnibat.dsp.Echo;

/** How strongly one ping speaks for a wall at each distance, heard directly or by way of the ceiling. */
final class WallEvidence {
    private static final double BIN_METRES = 0.004;

    /** Beyond this a wall's echo is lost in the clutter of a home. */
    private static final double REACH_METRES = 5;

    /** What the odometry gets wrong over a few steps, with the bow of a wall. */
    private static final double BLUR_METRES = 0.01;

    /** Clutter alone gives echoes of this salience, and one loud echo must not outweigh several clear ones. */
    private static final double CLUTTER_SALIENCE = 1.5;

    private static final double FULL_SALIENCE = 6;

    /** The clutter's share of the evidence is averaged over this distance either way. */
    private static final double BACKGROUND_METRES = 0.3;

    private static final int SEED_ECHOES = 10;

    private final float[] evidence = new float[(int) (REACH_METRES / BIN_METRES)];
    private final double[] seeds;

    WallEvidence(Keyframe keyframe, StaticEchoes steady, double headroom) {
        List<Echo> echoes = keyframe.echoes().stream()
                .filter(echo -> !steady.contains(echo.range()) && echo.salience() > CLUTTER_SALIENCE)
                .toList();
        float[] byRange = byRange(echoes, Double.isNaN(headroom) ? REACH_METRES : Math.hypot(REACH_METRES, headroom));
        for (int i = 0; i < evidence.length; i++) {
            double byCeiling = Double.isNaN(headroom) ? 0 : byRange[bin(Math.hypot(i * BIN_METRES, headroom))];
            evidence[i] = (float) (byRange[i] + byCeiling);
        }
        seeds = echoes.stream()
                .limit(SEED_ECHOES)
                .mapToDouble(Echo::range)
                .flatMap(range -> DoubleStream.of(range, Math.sqrt(range * range - headroom * headroom)))
                .filter(distance -> distance < REACH_METRES)
                .toArray();
    }

    /** The distances of the walls that its clearest echoes may be from. */
    double[] seeds() {
        return seeds;
    }

    /** Zero on average. */
    float at(double distance) {
        int bin = (int) (distance * (1 / BIN_METRES) + 0.5);
        return bin > 0 && bin < evidence.length ? evidence[bin] : 0;
    }

    private static float[] byRange(List<Echo> echoes, double reach) {
        float[] peaks = new float[bin(reach) + 1];
        int width = bin(3 * BLUR_METRES);
        for (Echo echo : echoes) {
            double weight = Math.log(Math.min(echo.salience(), FULL_SALIENCE) / CLUTTER_SALIENCE);
            int centre = bin(echo.range());
            for (int i = Math.max(0, centre - width); i <= centre + width && i < peaks.length; i++) {
                double off = (i * BIN_METRES - echo.range()) / BLUR_METRES;
                peaks[i] = (float) Math.max(peaks[i], weight * Math.exp(-off * off / 2));
            }
        }
        return lessBackground(peaks);
    }

    private static float[] lessBackground(float[] peaks) {
        double[] sums = new double[peaks.length + 1];
        for (int i = 0; i < peaks.length; i++) {
            sums[i + 1] = sums[i] + peaks[i];
        }
        float[] contrast = new float[peaks.length];
        for (int i = 0; i < peaks.length; i++) {
            int from = Math.max(0, i - bin(BACKGROUND_METRES));
            int to = Math.min(peaks.length, i + bin(BACKGROUND_METRES));
            contrast[i] = (float) (peaks[i] - (sums[to] - sums[from]) / (to - from));
        }
        return contrast;
    }

    private static int bin(double metres) {
        return (int) Math.round(metres / BIN_METRES);
    }
}
