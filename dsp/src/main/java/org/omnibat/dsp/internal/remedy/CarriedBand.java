package org.omnibat.dsp.internal.remedy;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import org.omnibat.dsp.Flaw;
import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Band;

/** The part of the probe's band that the device has carried in recent pings. */
public final class CarriedBand {
    private static final int RECENT_PINGS = 8;

    /** The band in use moves only by more than this share of the probe's, since each move forgets what was learnt. */
    private static final double LEAST_MOVE = 0.06;

    private final Probe probe;
    private final Cliffs cliffs;
    private final Deque<Band> recent = new ArrayDeque<>();
    private Band band;

    public CarriedBand(Probe probe) {
        this.probe = probe;
        this.cliffs = new Cliffs(probe);
        this.band = probe.band();
    }

    /** The band in which to seek echoes. */
    public Band band() {
        return band;
    }

    /** Learns from a usable ping, and returns whether the band moved. One odd ping among others does not move it. */
    public boolean learn(Arrival arrival) {
        recent.addLast(cliffs.bandOf(arrival));
        if (recent.size() > RECENT_PINGS) {
            recent.removeFirst();
        }
        double low = -secondLowest(each -> -each.lowHertz());
        double high = secondLowest(Band::highHertz);
        double move = Math.max(Math.abs(low - band.lowHertz()), Math.abs(high - band.highHertz()));
        Band heard = new Band(low, high);
        boolean whole = heard.equals(probe.band());
        if (heard.width() >= LEAST_MOVE * probe.band().width()
                && move > (whole ? 0 : LEAST_MOVE * probe.band().width())) {
            band = heard;
            return true;
        }
        return false;
    }

    /** What is missing from the band in use. */
    public List<Flaw> flaws() {
        List<Flaw> flaws = new ArrayList<>();
        if (band.highHertz() < probe.band().highHertz()) {
            flaws.add(flaw(Flaw.Kind.NARROW_BAND, "the sweep is not heard above %.1f kHz", band.highHertz()));
        }
        if (band.lowHertz() > probe.band().lowHertz()) {
            flaws.add(flaw(Flaw.Kind.LATE_START, "the sweep is not heard below %.1f kHz", band.lowHertz()));
        }
        return flaws;
    }

    private static Flaw flaw(Flaw.Kind kind, String format, double hertz) {
        return new Flaw(kind, String.format(Locale.ROOT, format, hertz / 1e3));
    }

    private double secondLowest(ToDoubleFunction<Band> edge) {
        double[] edges = recent.stream().mapToDouble(edge).sorted().toArray();
        return edges[Math.min(1, edges.length - 1)];
    }
}
