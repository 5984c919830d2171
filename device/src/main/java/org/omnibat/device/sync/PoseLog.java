package org.omnibat.device.sync;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;

/** A robot's poses over time, and between them. */
public final class PoseLog {
    /** A pause in the log is bridged if it is no longer than this, or than a few of its usual steps. */
    private static final double BRIDGED_SECONDS = 1;

    private static final double BRIDGED_STEPS = 3;

    /** Nobody logs so seldom; times that seem to are in milliseconds. */
    private static final double SLOWEST_STEP_SECONDS = 4;

    /** A robot that moves less over a pause has stood still, as some loggers write only what changes. */
    private static final double STILL_METRES = 0.03;

    private final List<Sample> samples;
    private final double[] times;
    private final double longestBridge;

    public record Sample(double time, Pose pose) {}

    /** The samples may be in any order. Throws IllegalArgumentException if they make no log. */
    public PoseLog(List<Sample> unordered) {
        samples = spread(unordered.stream()
                .sorted(Comparator.comparingDouble(Sample::time))
                .toList());
        if (samples.size() < 2) {
            throw new IllegalArgumentException("a log needs poses at two times or more");
        }
        times = samples.stream().mapToDouble(Sample::time).toArray();
        double step = median(IntStream.range(1, times.length)
                .mapToDouble(i -> times[i] - times[i - 1])
                .toArray());
        if (step > SLOWEST_STEP_SECONDS) {
            throw new IllegalArgumentException(String.format(
                    Locale.ROOT,
                    "its poses are %.0f s apart; if the times are not seconds, name their unit, as in time_ms",
                    step));
        }
        longestBridge = Math.max(BRIDGED_SECONDS, BRIDGED_STEPS * step);
    }

    public double start() {
        return times[0];
    }

    /** Null before its start, after its end, and in a pause over which the robot moved. */
    public @Nullable Pose at(double time) {
        if (time < times[0] || time > times[times.length - 1]) {
            return null;
        }
        int found = Arrays.binarySearch(times, time);
        int next = Math.max(1, found >= 0 ? found : -found - 1);
        Pose a = samples.get(next - 1).pose();
        Pose b = samples.get(next).pose();
        double pause = times[next] - times[next - 1];
        if (pause > longestBridge && a.position().distanceTo(b.position()) > STILL_METRES) {
            return null;
        }
        double share = (time - times[next - 1]) / pause;
        return new Pose(
                a.x() + share * (b.x() - a.x()),
                a.y() + share * (b.y() - a.y()),
                a.z() + share * (b.z() - a.z()),
                a.yaw() + share * Math.IEEEremainder(b.yaw() - a.yaw(), 2 * Math.PI));
    }

    /** A choice of its own poses, with at least this much time between them. */
    public List<Pose> atLeastApart(double seconds) {
        List<Pose> chosen = new ArrayList<>();
        double due = start();
        for (Sample sample : samples) {
            if (sample.time() >= due) {
                chosen.add(sample.pose());
                due = sample.time() + seconds;
            }
        }
        return chosen;
    }

    public PoseLog map(UnaryOperator<Pose> change) {
        return new PoseLog(samples.stream()
                .map(sample -> new Sample(sample.time(), change.apply(sample.pose())))
                .toList());
    }

    /** In metres a second, while the robot moves; 0 if it never does. */
    double usualSpeed() {
        List<Double> speeds = new ArrayList<>();
        Sample mark = samples.get(0);
        for (Sample sample : samples) {
            double seconds = sample.time() - mark.time();
            if (seconds >= BRIDGED_SECONDS / 2) {
                double metres = sample.pose().position().distanceTo(mark.pose().position());
                if (metres > STILL_METRES / 2) {
                    speeds.add(metres / seconds);
                }
                mark = sample;
            }
        }
        return speeds.isEmpty()
                ? 0
                : median(speeds.stream().mapToDouble(Double::doubleValue).toArray());
    }

    static double median(double[] values) {
        double[] sorted = values.clone();
        Arrays.sort(sorted);
        return sorted[sorted.length / 2];
    }

    /**
     * Rows that share a time were stamped by a coarse clock, and are spread evenly up to the next time. Those of the
     * first and last tick are left out, as the log covers an unknown part of these.
     */
    private static List<Sample> spread(List<Sample> sorted) {
        List<Sample> spread = new ArrayList<>();
        for (int first = 0, end; first < sorted.size(); first = end) {
            Sample head = sorted.get(first);
            end = first + 1;
            while (end < sorted.size() && sorted.get(end).time() == head.time()) {
                end++;
            }
            if (sorted.get(end - 1).equals(head) || end == sorted.size()) {
                spread.add(head);
            } else if (first > 0) {
                double tick = Math.min(BRIDGED_SECONDS, sorted.get(end).time() - head.time());
                for (int i = first; i < end; i++) {
                    double time = head.time() + tick * (i - first) / (end - first);
                    if (i == first || time > spread.get(spread.size() - 1).time()) {
                        spread.add(new Sample(time, sorted.get(i).pose()));
                    }
                }
            }
        }
        return spread;
    }
}
