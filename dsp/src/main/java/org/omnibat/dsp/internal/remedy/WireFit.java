package org.omnibat.dsp.internal.remedy;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Delay;
import org.omnibat.dsp.internal.signal.Fft;
import org.omnibat.dsp.internal.signal.Samples;
import org.omnibat.dsp.internal.signal.Whitener;

/**
 * Tests whether a direct sound is led by a wire's pulse. That pulse is known exactly, but lies only a few samples ahead
 * of the speaker's, of which nothing is known except that it is silent before some onset and dies away after it. So the
 * speaker's sound is taken as a Gaussian process with that envelope, and the pulse is fitted by generalised least
 * squares for each onset. Times are in samples, and a cell is one over the bandwidth.
 */
final class WireFit {
    /** The speaker's power falls by e in this many cells, down to this share, which is its ringing and the chassis. */
    private static final double DECAY_CELLS = 1.2;

    private static final double RINGING = 0.03;

    /** What the model leaves out, against the speaker's first power: noise, and precursors of later echoes. */
    private static final double UNMODELLED = 1e-3;

    /** The share of the band that is faded at each edge, where the probe is weak. */
    private static final double EDGE = 0.15;

    /** A pulse nearer to the onset cannot be told from the speaker's own. */
    private static final double LEAST_GAP_CELLS = 0.85;

    /** The pulse's time is tried in steps of this many cells, which leave under 3% of it behind. */
    private static final double STEP_CELLS = 0.02;

    /** The search first takes steps so many times as long, and then looks closely round the best. */
    private static final int ROUGH_STEPS = 7;

    private final int size;
    private final int onset;
    private final double cell;
    private final double mostGap;
    private final float[] band;
    private final Whitener whitener;

    /** For each shape, its candidates in order of their gap. */
    private final List<List<Candidate>> shapes;

    private record Candidate(float[] pulse, double gap, double[] white, double energy) {
        double heightIn(double[] heard) {
            return Whitener.dot(heard, white, white.length) / energy;
        }
    }

    /**
     * The best fit.
     *
     * @param pulse the wire's pulse, which peaks in the middle of this array
     * @param time when it comes, from the middle of the window
     * @param evidence the log of the likelihood ratio against no wire at all
     */
    record Leak(float[] pulse, double time, double height, double evidence) {}

    /**
     * Prepares for windows of a {@link #sizeFor size}.
     *
     * @param pulses the shapes that a wire may give, each in the middle of an array longer than the window
     * @param mostGap the longest time from the pulse to the speaker's onset
     */
    WireFit(Probe probe, List<float[]> pulses, double mostGap) {
        this.mostGap = mostGap;
        cell = probe.rate() / probe.band().width();
        size = sizeFor(cell, mostGap);
        onset = size / 2;
        band = new float[size];
        for (int bin = 1; bin < size / 2; bin++) {
            band[2 * bin] = (float) probe.band().taper(bin * probe.rate() / size, EDGE);
        }
        whitener = new Whitener(speakerCovariance());
        shapes = pulses.stream().map(this::candidates).toList();
    }

    static int sizeFor(double cell, double mostGap) {
        return Fft.sizeFor(4 * (mostGap + 4 * cell));
    }

    int size() {
        return size;
    }

    /** Takes a window with the first strong peak in its middle, which may be the wire's or the speaker's. */
    Leak in(float[] window) {
        float[] heard = inBand(window);
        double alone = Double.POSITIVE_INFINITY;
        double together = Double.POSITIVE_INFINITY;
        Leak best = new Leak(window, 0, 0, 0);
        for (int shift = (int) -(mostGap + cell); shift <= mostGap + cell; shift += Math.max(1, (int) (cell / 3))) {
            double[] white = whitener.whiten(Samples.circular(heard, shift, size));
            double energy = Whitener.dot(white, white, size);
            alone = Math.min(alone, energy);
            for (List<Candidate> shape : shapes) {
                int near = likeliest(white, shape, 0, shape.size(), ROUGH_STEPS);
                Candidate found =
                        shape.get(likeliest(white, shape, near - ROUGH_STEPS / 2, near + ROUGH_STEPS / 2 + 1, 1));
                double height = found.heightIn(white);
                double rest = energy - height * height * found.energy();
                if (rest < together) {
                    together = rest;
                    best = new Leak(found.pulse(), shift - found.gap(), height, 0);
                }
            }
        }
        return new Leak(best.pulse(), best.time(), best.height(), size / cell * Math.log(alone / together));
    }

    /** The index of the candidate that explains most, among every so many from one index up to another. */
    private static int likeliest(double[] white, List<Candidate> shape, int from, int to, int stride) {
        int best = Math.max(0, from);
        double most = 0;
        for (int i = best; i < Math.min(to, shape.size()); i += stride) {
            double height = shape.get(i).heightIn(white);
            double explained = height * height * shape.get(i).energy();
            if (explained > most) {
                most = explained;
                best = i;
            }
        }
        return best;
    }

    private List<Candidate> candidates(float[] pulse) {
        List<Candidate> candidates = new ArrayList<>();
        for (double gap = LEAST_GAP_CELLS * cell; gap <= mostGap; gap += STEP_CELLS * cell) {
            Delay delay = new Delay(onset - gap - pulse.length / 2.0);
            float[] placed = new float[size];
            for (int i = 0; i < size; i++) {
                placed[i] = delay.at(pulse, i);
            }
            double[] white = whitener.whiten(inBand(placed));
            candidates.add(new Candidate(pulse, gap, white, Whitener.dot(white, white, size)));
        }
        return candidates;
    }

    /** Fades the window's outer fifths, and then the band's edges. */
    private float[] inBand(float[] window) {
        float[] faded = new float[size];
        for (int i = 0; i < size; i++) {
            faded[i] = (float) (window[i] * Samples.fadeIn(5.0 * Math.min(i, size - i) / size));
        }
        return Fft.inverse(Fft.multiply(Fft.forward(faded), band));
    }

    private double[][] speakerCovariance() {
        float[] pulse = Fft.inverse(band.clone());
        double[][] covariance = new double[size][size];
        for (int time = onset; time < onset + 5 * size / 8; time++) {
            float[] placed = Samples.circular(pulse, -time, size);
            double power = (Math.exp((onset - time) / (DECAY_CELLS * cell)) + RINGING) / (pulse[0] * pulse[0]);
            for (int row = 0; row < size; row++) {
                for (int column = 0; column <= row; column++) {
                    covariance[row][column] += power * placed[row] * placed[column];
                }
            }
        }
        for (int i = 0; i < size; i++) {
            covariance[i][i] += UNMODELLED;
        }
        return covariance;
    }
}
