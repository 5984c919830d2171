package org.omnibat.dsp.internal.remedy;

import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.Layout;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Band;
import org.omnibat.dsp.internal.signal.Samples;

/**
 * Finds where a direct sound's band ends. A speaker fades towards its edges, which the equaliser
 * makes up for. But a converter's filter, or an amplifier that sleeps through the sweep's start, leaves a cliff, and
 * beyond it lie only aliases and clicks, which the equaliser would raise over the echoes.
 */
final class Cliffs {
    /** The band is judged in this many slices. */
    private static final int SLICES = 40;

    /** A cliff falls within this many slices, and the level before it is the best of as many. */
    private static final int CLIFF_SLICES = 3;

    /** Nothing beyond a cliff has this share of the power before it: 22 dB. No notch or roll-off is as deep and steep. */
    private static final double CLIFF_DEPTH = 0.006;

    /** The band ends where the power has fallen to this share, less one slice, which aliases may reach. */
    private static final double EDGE_POWER = 0.25;

    /** The equaliser's own fade covers a smaller loss, and many speakers end somewhat short of the top. */
    private static final int LEAST_LOST_SLICES = 6;

    private static final int LEAST_LOST_TOP_SLICES = 10;

    private final Probe probe;
    private final Layout layout;

    Cliffs(Probe probe) {
        this.probe = probe;
        this.layout = Layout.of(probe);
    }

    /** The probe's band, less what lies beyond a cliff. */
    Band bandOf(Arrival arrival) {
        // The window is short, because aliases and clicks come at other times than the direct sound.
        float[] rising =
                Slices.of(probe, arrival.response(), layout.lead() - layout.frame() / 2, layout.frame(), SLICES);
        float[] falling = new float[SLICES];
        for (int i = 0; i < SLICES; i++) {
            falling[i] = rising[SLICES - 1 - i];
        }
        return new Band(
                probe.band().lowHertz() + lostAtTheEnd(falling, LEAST_LOST_SLICES) * sliceHertz(),
                probe.band().highHertz() - lostAtTheEnd(rising, LEAST_LOST_TOP_SLICES) * sliceHertz());
    }

    /** How many of the last slices lie beyond a cliff. */
    private static int lostAtTheEnd(float[] power, int least) {
        for (int top = CLIFF_SLICES; top + least <= SLICES; top++) {
            double before = Samples.highest(power, top - CLIFF_SLICES, top);
            if (Samples.highest(power, top + CLIFF_SLICES - 1, SLICES) < CLIFF_DEPTH * before) {
                int last = top + CLIFF_SLICES - 1;
                while (power[last] < EDGE_POWER * before) {
                    last--;
                }
                return SLICES - last >= least ? SLICES - last : 0;
            }
        }
        return 0;
    }

    private double sliceHertz() {
        return probe.band().width() / SLICES;
    }
}
