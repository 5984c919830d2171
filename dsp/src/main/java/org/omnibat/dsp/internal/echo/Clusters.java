package org.omnibat.dsp.internal.echo;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Finds smeared echoes by their energy. No single pulse of a cluster stands out, but their sum does, and the sum over
 * several microphones more so.
 */
final class Clusters {
    /** The standard deviation of the smoothing, and of a cluster's delay. */
    private static final double WIDTH_SECONDS = Texture.CLUSTER_SECONDS / 2;

    private final Response response;
    private final float[] ratio;
    private final float[] energy;
    private final int end;

    /** The first channel gives the heights. */
    Clusters(List<Contrast> channels) {
        response = channels.get(0).response();
        end = channels.stream().mapToInt(Contrast::end).min().orElseThrow();
        float[] mean = new float[response.signal().length()];
        for (Contrast channel : channels) {
            for (int i = 0; i < end; i++) {
                mean[i] += channel.ratio()[i] / channels.size();
            }
        }
        float[] power = new float[mean.length];
        for (int i = 0; i < end; i++) {
            power[i] = response.signal().power(i);
        }
        ratio = smoothed(mean);
        energy = smoothed(power);
    }

    List<Peak> peaks() {
        double width = WIDTH_SECONDS * response.rate();
        double cells = 2 * Math.sqrt(Math.PI) * width / response.pulse().cell();
        int near = (int) Math.ceil(2 * width);
        int direct = Samples.peak(energy, response.origin() - near, response.origin() + near);
        List<Peak> peaks = new ArrayList<>();
        for (int i = direct + near; i < end - near; i++) {
            if (ratio[i] > 1
                    && ratio[i] > ratio[i - 1]
                    && ratio[i] >= ratio[i + 1]
                    && Samples.peak(ratio, i - near, i + near) == i) {
                double height = Math.sqrt(energy[i] / energy[direct]);
                peaks.add(new Peak((i - direct) / response.rate(), WIDTH_SECONDS, height, salience(ratio[i], cells)));
            }
        }
        return peaks;
    }

    /**
     * The salience of a single pulse that clutter would give as rarely as it gives this mean power over so many cells
     * (Chernoff's bound on the gamma distribution). One cell gives about the square root of its power.
     */
    private static double salience(double meanPower, double cells) {
        return Math.sqrt(1 + Math.log(meanPower) + cells * (meanPower - 1 - Math.log(meanPower)));
    }

    /** Three running means make nearly a Gaussian, whose standard deviation is their half-length. */
    private float[] smoothed(float[] values) {
        int half = (int) Math.round(WIDTH_SECONDS * response.rate() - 0.5);
        float[] result = values;
        for (int pass = 0; pass < 3; pass++) {
            float[] source = result;
            result = new float[values.length];
            double sum = 0;
            for (int i = 0; i < values.length; i++) {
                sum += source[i] - (i > 2 * half ? source[i - 2 * half - 1] : 0);
                if (i >= half) {
                    result[i - half] = (float) Math.max(0, sum / (2 * half + 1));
                }
            }
        }
        return result;
    }
}
