package org.omnibat.dsp.internal.arrival;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.dsp.internal.signal.Samples;

/** Finds the pings in a recording of any length, a block at a time. */
public final class PingScanner {
    /** The compressed recording is kept as one peak for each step of this length. */
    private static final double STEP_SECONDS = 0.001;

    /** A ping is this strong at least, against the strongest; an echo that comes a spacing later is far weaker. */
    private static final double WEAKEST_PING = 0.2;

    private static final double LEAST_SPACING_SECONDS = 0.06;

    /** A ping stands this far above the median step, which noise never does. */
    private static final double LEAST_PROMINENCE = 4;

    /** A ping's stretch starts this long before its peak and ends this long after its sweep. */
    private static final double BEFORE_SECONDS = 0.03;

    private static final double AFTER_SECONDS = 0.25;

    private final Probe probe;
    private final int length;
    private final int step;
    private final float[] peaks;

    public PingScanner(Receiver receiver, List<float[]> channels) {
        probe = receiver.probe();
        length = channels.get(0).length;
        step = Math.max(1, probe.frames(STEP_SECONDS));
        peaks = new float[length / step + 1];
        MatchedFilter filter = receiver.filterFor(Math.min(length, receiver.longestStretch()));
        channels.forEach(samples -> scan(filter, samples));
    }

    /** The sample at which each ping starts, in order of time. */
    public List<Integer> starts() {
        double least = Math.max(
                WEAKEST_PING * Samples.largestMagnitude(peaks, 0, peaks.length),
                LEAST_PROMINENCE * Samples.medianMagnitude(peaks, 0, peaks.length, 1));
        int spacing = Math.max(probe.frames(LEAST_SPACING_SECONDS), probe.length()) / step;
        List<Integer> starts = new ArrayList<>();
        for (int i = 0; i < peaks.length; i++) {
            if (peaks[i] > least
                    && Samples.peak(peaks, Math.max(0, i - spacing), Math.min(peaks.length, i + spacing)) == i) {
                starts.add(i * step);
            }
        }
        return starts;
    }

    /** A stretch around each ping, in order of time. */
    public List<Stretch> pings() {
        List<Integer> starts = starts();
        List<Stretch> pings = new ArrayList<>();
        for (int i = 0; i < starts.size(); i++) {
            pings.add(around(starts.get(i), i + 1 < starts.size() ? starts.get(i + 1) : length));
        }
        return pings;
    }

    public Stretch strongest() {
        int start = Samples.peak(peaks, 0, peaks.length) * step;
        return pings().stream()
                .filter(ping -> ping.equals(around(start, ping.to())))
                .findFirst()
                .orElse(around(start, length));
    }

    private Stretch around(int start, int limit) {
        return new Stretch(
                Math.max(0, start - probe.frames(BEFORE_SECONDS)),
                Math.min(limit, start + probe.length() + probe.frames(AFTER_SECONDS)));
    }

    /** Overlap-save: of each block but the last, only the part that holds whole probes is kept. */
    private void scan(MatchedFilter filter, float[] samples) {
        int from = 0;
        while (from < length) {
            int to = Math.min(length, from + filter.size());
            int kept = to == length ? to - from : filter.size() - probe.length();
            float[] response = filter.compress(samples, from, to);
            for (int i = 0; i < kept; ) {
                int index = (from + i) / step;
                int next = Math.min(kept, (index + 1) * step - from);
                peaks[index] = Math.max(peaks[index], Samples.largestMagnitude(response, i, next));
                i = next;
            }
            from += kept;
        }
    }
}
