package org.omnibat.dsp.internal.echo;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import org.omnibat.dsp.internal.signal.Analytic;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Takes a response apart into pulses, strongest first, and subtracts each, so that a sidelobe is never taken for an
 * echo and close echoes do not pull at each other. This uses up the response.
 *
 * <p>Coherent echoes are fitted as positive pulses on the real part. That places them by their cycles rather than by
 * their envelope, and ignores the half of the clutter that is out of phase.
 */
final class Pursuit {
    /** The second round finds echoes that were shoulders of stronger ones. */
    private static final int ROUNDS = 2;

    /** What a subtracted pulse leaves one cell away, as no echo has quite the ideal shape. Its power falls with the cube of the distance. */
    private static final double RESIDUE = 0.17;

    /** Beyond this many cells that residue is below any clutter. */
    private static final double RESIDUE_CELLS = 30;

    /** Two pulses nearer than this many cells are one. */
    private static final double LEAST_COHERENT_CELLS = 0.5;

    private static final double LEAST_SHARP_CELLS = 0.8;

    private final Contrast contrast;
    private final Analytic residual;
    private final Pulse pulse;
    private final boolean coherent;
    private final int first;
    private final int end;
    private final List<Found> found = new ArrayList<>();

    private record Found(double time, float real, float imaginary) {
        double power() {
            return real * real + imaginary * imaginary;
        }
    }

    Pursuit(Contrast contrast, boolean coherent) {
        this.contrast = contrast;
        this.residual = contrast.response().signal();
        this.pulse = contrast.response().pulse();
        this.coherent = coherent;
        this.first = contrast.response().origin();
        this.end = Math.min(contrast.end(), residual.length() - pulse.reach()) - 2;
    }

    List<Peak> peaks() {
        for (int round = 0; round < ROUNDS; round++) {
            for (int index : summitsByHeight()) {
                consider(fit(index));
            }
            refit();
        }
        List<Peak> peaks = new ArrayList<>();
        // The Cramér-Rao bound on a delay, with the frequency that the fit can use.
        double frequency =
                coherent ? Math.hypot(pulse.centreFrequency(), pulse.frequencySpread()) : pulse.frequencySpread();
        for (Found echo : found) {
            double salience = salience(echo);
            double spread = 1
                    / (Math.sqrt(2) * salience * frequency * contrast.response().rate());
            peaks.add(new Peak(contrast.response().delayAt(echo.time()), spread, Math.sqrt(echo.power()), salience));
        }
        return peaks;
    }

    private float score(int index) {
        return coherent ? residual.real(index) * Samples.magnitude(residual.real(index)) : residual.power(index);
    }

    private boolean isSummit(int index) {
        return score(index) > score(index - 1) && score(index) >= score(index + 1);
    }

    private int[] summitsByHeight() {
        float least = (float) (Peak.LEAST_SALIENCE * Peak.LEAST_SALIENCE);
        float[] ratio = contrast.ratio();
        // A key holds the power's bits, which order as positive floats do, negated and above the index.
        long[] keys = new long[Math.max(0, end - first + 1) / 2];
        int count = 0;
        for (int i = first; i < end; i++) {
            if (ratio[i] > least && residual.power(i) > least * contrast.clutterAt(i) && isSummit(i)) {
                keys[count++] = ((long) -Float.floatToRawIntBits(residual.power(i)) << Integer.SIZE) | i;
            }
        }
        Arrays.sort(keys, 0, count);
        int[] summits = new int[count];
        Arrays.setAll(summits, i -> (int) keys[i]);
        return summits;
    }

    /** The pulse at the summit of the residual that lies uphill from a sample. */
    private Found fit(int start) {
        int index = start;
        while (index + 1 < end && score(index + 1) > score(index)) {
            index++;
        }
        while (index > first && score(index - 1) > score(index)) {
            index--;
        }
        double before = residual.magnitude(index - 1);
        double at = residual.magnitude(index);
        double after = residual.magnitude(index + 1);
        double phase = Math.atan2(residual.imaginary(index), residual.real(index));
        double slope = (after - before) / 2;
        double offset = coherent ? crestOffset(phase, slope / at) : Samples.summit(before, at, after);
        double height = at + offset * (slope + offset * (before - 2 * at + after) / 2);
        phase += offset * pulse.centreFrequency();
        return new Found(
                index + offset, (float) (height * Math.cos(phase)), coherent ? 0 : (float) (height * Math.sin(phase)));
    }

    /** The real part peaks where the phase is 0, or a little up the envelope's slope from there. */
    private double crestOffset(double phase, double relativeSlope) {
        double frequency = pulse.centreFrequency();
        double offset = (Math.atan(relativeSlope / frequency) - phase) / frequency;
        return Math.abs(offset) < 1 ? offset : 0;
    }

    private void consider(Found echo) {
        int place = placeOf(echo.time());
        double least = pulse.cell() * (coherent ? LEAST_COHERENT_CELLS : LEAST_SHARP_CELLS);
        boolean crowded = (place > 0 && echo.time() - found.get(place - 1).time() < least)
                || (place < found.size() && found.get(place).time() - echo.time() < least);
        if (!crowded && salience(echo) >= Peak.LEAST_SALIENCE) {
            found.add(place, echo);
            add(echo, -1);
        }
    }

    /** Fits each pulse that has a neighbour again, now that the neighbour is subtracted. */
    private void refit() {
        for (int i = 0; i < found.size(); i++) {
            Found old = found.get(i);
            boolean alone = (i == 0 || old.time() - found.get(i - 1).time() > pulse.reach() / 2.0)
                    && (i + 1 == found.size() || found.get(i + 1).time() - old.time() > pulse.reach() / 2.0);
            if (!alone) {
                add(old, 1);
                Found better = fit((int) Math.max(first, Math.min(end - 1, Math.round(old.time()))));
                add(better, -1);
                found.set(i, better);
            }
        }
        found.sort(Comparator.comparingDouble(Found::time));
    }

    private void add(Found echo, int sign) {
        pulse.addTo(residual, echo.time(), sign * echo.real(), sign * echo.imaginary());
    }

    /** Against the clutter, and against what stronger pulses nearby have left behind. */
    private double salience(Found echo) {
        double clutter = contrast.clutterAt((int) Math.max(first, echo.time()));
        double reach = RESIDUE_CELLS * pulse.cell();
        for (int i = placeOf(echo.time() - reach);
                i < found.size() && found.get(i).time() < echo.time() + reach;
                i++) {
            Found other = found.get(i);
            if (other.power() > echo.power()) {
                double cells = Math.max(1, Math.abs(other.time() - echo.time()) / pulse.cell());
                clutter += (other.power() - echo.power()) * RESIDUE * RESIDUE / (cells * cells * cells);
            }
        }
        return Math.sqrt(echo.power() / clutter);
    }

    /** The index of the first pulse found at or after a time. */
    private int placeOf(double time) {
        int low = 0;
        int high = found.size();
        while (low < high) {
            int middle = (low + high) >>> 1;
            if (found.get(middle).time() < time) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }
}
