package org.omnibat.dsp.internal.remedy;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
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

    /** Half a rough step turns the band's top by under half a radian, so the close look explains less than this much more. */
    private static final double MOST_CLOSE_GAIN = 1.3;

    private final int size;
    private final int onset;
    private final double cell;
    private final double mostGap;
    private final float[] band;
    private final Whitener whitener;

    private final List<Shape> shapes;

    private record Candidate(float[] pulse, double gap, double[] white, double energy) {
        double heightIn(double[] heard) {
            return Whitener.dot(heard, white, white.length) / energy;
        }

        double explainedIn(double[] heard) {
            double height = heightIn(heard);
            return height * height * energy;
        }
    }

    /** The window, whitened for one onset, and the candidate of one shape that roughly fits it. */
    private record Trial(int shift, double[] white, double energy, Shape shape, int near) {}

    /** One pulse's candidates, in order of their gap. Each is made when it is first tried, and most never are. */
    private final class Shape {
        private final float[] pulse;
        private final @Nullable Candidate[] candidates;

        Shape(float[] pulse) {
            this.pulse = pulse;
            candidates = new Candidate[(int) ((mostGap / cell - LEAST_GAP_CELLS) / STEP_CELLS) + 1];
        }

        int size() {
            return candidates.length;
        }

        Candidate get(int index) {
            Candidate known = candidates[index];
            if (known == null) {
                known = candidate(pulse, (LEAST_GAP_CELLS + index * STEP_CELLS) * cell);
                candidates[index] = known;
            }
            return known;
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
        shapes = pulses.stream().map(Shape::new).toList();
    }

    static int sizeFor(double cell, double mostGap) {
        return Fft.sizeFor(4 * (mostGap + 4 * cell));
    }

    int size() {
        return size;
    }

    /**
     * Takes a window with the first strong peak in its middle, which may be the wire's or the speaker's. Where no leak has
     * the evidence sought, the result has none at all.
     */
    Leak in(float[] window, double soughtEvidence) {
        float[] heard = inBand(window);
        List<Trial> trials = new ArrayList<>();
        double alone = Double.POSITIVE_INFINITY;
        for (int shift = (int) -(mostGap + cell); shift <= mostGap + cell; shift += Math.max(1, (int) (cell / 3))) {
            double[] white = whitener.whiten(Samples.circular(heard, shift, size));
            double energy = Whitener.dot(white, white, size);
            alone = Math.min(alone, energy);
            for (Shape shape : shapes) {
                trials.add(
                        new Trial(shift, white, energy, shape, likeliest(white, shape, 0, shape.size(), ROUGH_STEPS)));
            }
        }
        return best(trials, alone, alone * Math.exp(-soughtEvidence * cell / size));
    }

    /** Looks closely at those trials that could leave less than a given energy. */
    private Leak best(List<Trial> trials, double alone, double mostRest) {
        double together = mostRest;
        Leak best = new Leak(new float[0], 0, 0, 0);
        for (Trial trial : trials) {
            Shape shape = trial.shape();
            double[] white = trial.white();
            int near = trial.near();
            if (trial.energy() - MOST_CLOSE_GAIN * shape.get(near).explainedIn(white) < together) {
                Candidate found =
                        shape.get(likeliest(white, shape, near - ROUGH_STEPS / 2, near + ROUGH_STEPS / 2 + 1, 1));
                double rest = trial.energy() - found.explainedIn(white);
                if (rest < together) {
                    together = rest;
                    double evidence = size / cell * Math.log(alone / rest);
                    best = new Leak(found.pulse(), trial.shift() - found.gap(), found.heightIn(white), evidence);
                }
            }
        }
        return best;
    }

    /** The index of the candidate that explains most, among every so many from one index up to another. */
    private static int likeliest(double[] white, Shape shape, int from, int to, int stride) {
        int best = Math.max(0, from);
        double most = 0;
        for (int i = best; i < Math.min(to, shape.size()); i += stride) {
            double explained = shape.get(i).explainedIn(white);
            if (explained > most) {
                most = explained;
                best = i;
            }
        }
        return best;
    }

    private Candidate candidate(float[] pulse, double gap) {
        Delay delay = new Delay(onset - gap - pulse.length / 2.0);
        float[] placed = new float[size];
        for (int i = 0; i < size; i++) {
            placed[i] = delay.at(pulse, i);
        }
        double[] white = whitener.whiten(inBand(placed));
        return new Candidate(pulse, gap, white, Whitener.dot(white, white, size));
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
                double[] entries = covariance[row];
                double weight = power * placed[row];
                for (int column = 0; column <= row; column++) {
                    entries[column] += weight * placed[column];
                }
            }
        }
        for (int i = 0; i < size; i++) {
            covariance[i][i] += UNMODELLED;
        }
        return covariance;
    }
}
