package org.omnibat.dsp;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jtransforms.fft.FloatFFT_1D;

/** Turns recordings of one probe into candidate echoes. One instance serves one survey, on one thread. */
public final class EchoFinder {
    private final Sound probe;
    private final EchoOptions options;

    public EchoFinder(Sound probe, EchoOptions options) {
        this.probe = probe;
        this.options = options;
    }

    /** The echoes of every ping in a recording, in order of time. */
    public List<PingEchoes> listenToAll(Sound recording) {
        return List.of(listen(recording));
    }

    /** The echoes of the ping in a recording. */
    public PingEchoes listen(Sound recording) {
        Integer channel = options.channel();
        float[] envelope = envelope(recording.channels()[channel == null ? 0 : channel]);
        int direct = 0;
        for (int i = 1; i < recording.frames() - probe.frames(); i++) {
            direct = envelope[i] > envelope[direct] ? i : direct;
        }
        if (direct == 0) {
            return PingEchoes.rejected("the probe is not in the recording");
        }
        List<Echo> echoes = new ArrayList<>();
        int end = Math.min(recording.frames() - probe.frames(), direct + (int) (0.07 * recording.rate()));
        for (int i = direct + 50; i < end; i++) {
            if (envelope[i] > envelope[i - 1] && envelope[i] >= envelope[i + 1]) {
                float[] around = Arrays.copyOfRange(envelope, Math.max(direct, i - 150), i + 150);
                Arrays.sort(around);
                double salience = envelope[i] / (1.2 * around[around.length / 2]);
                double delay = (summit(envelope, i) - summit(envelope, direct)) / recording.rate();
                double range = options.rangeAt(delay);
                if (salience > 1.6) {
                    double strength = envelope[i] / envelope[direct] * 2 * range / 0.05;
                    echoes.add(new Echo(range, delay, 0.001 + 0.006 / salience, strength, salience));
                }
            }
        }
        return new PingEchoes(echoes, EchoProfile.EMPTY, null);
    }

    private static double summit(float[] y, int i) {
        return i + 0.5 * (y[i - 1] - y[i + 1]) / (y[i - 1] - 2 * y[i] + y[i + 1]);
    }

    private float[] envelope(float[] samples) {
        int size = 2 * Integer.highestOneBit(samples.length + probe.frames());
        FloatFFT_1D fft = new FloatFFT_1D(size);
        float[] x = Arrays.copyOf(samples, 2 * size);
        float[] p = Arrays.copyOf(probe.channels()[0], size);
        fft.realForward(x);
        fft.realForward(p);
        for (int k = 0; k < size; k += 2) {
            float re = x[k] * p[k] + x[k + 1] * p[k + 1];
            x[k + 1] = x[k + 1] * p[k] - x[k] * p[k + 1];
            x[k] = re;
        }
        fft.complexInverse(x, true);
        float[] envelope = new float[size];
        for (int i = 0; i < size; i++) {
            envelope[i] = (float) Math.hypot(x[2 * i], x[2 * i + 1]);
        }
        return envelope;
    }
}
