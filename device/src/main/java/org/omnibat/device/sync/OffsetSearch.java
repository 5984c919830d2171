package org.omnibat.device.sync;

import java.util.Arrays;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;

/** Finds the offset at which the echoes of some keyframes stack best: on a coarse grid, then around its peak. */
final class OffsetSearch {
    /** The robot drives this far in a step of the grid. The peak is several times as wide. */
    private static final double COARSE_METRES = 0.04;

    private static final double LONGEST_STEP_SECONDS = 0.2;

    /** Bounds the work where a wrong unit makes the robot seem fast. */
    private static final double SHORTEST_STEP_SECONDS = 0.02;

    private static final int FINE_STEPS = 8;

    /** Offsets within this much driving of the peak are its own flanks, not rivals. */
    private static final double FLANK_METRES = 0.6;

    /** The peak is clear when it stands this many times as high as its best rival. */
    private static final double CLEAR_LEAD = 2.2;

    /** The grid spans at least this many flanks either way, so that its median is that of chance. */
    private static final int LEAST_FLANKS = 3;

    /** A mount that was not measured is tried in steps of this, up to a few of them either way. */
    private static final double MOUNT_STEP_METRES = 0.025;

    private static final int MOUNT_STEPS = 4;

    private final PlaneStacking stacking;
    private final double step;
    private final double metresPerSecond;
    private final @Nullable Vector3 measuredMount;

    private record Trial(double offset, Vector3 mount, double score) {}

    record Result(double offset, double lead) {
        boolean isClear() {
            return lead > CLEAR_LEAD;
        }
    }

    OffsetSearch(PlaneStacking stacking, double metresPerSecond, @Nullable Vector3 measuredMount) {
        this.metresPerSecond = metresPerSecond;
        this.measuredMount = measuredMount;
        this.stacking = stacking;
        this.step = Math.max(SHORTEST_STEP_SECONDS, Math.min(LONGEST_STEP_SECONDS, COARSE_METRES / metresPerSecond));
    }

    /** Searches this many seconds either side of what is expected. */
    Result around(double expected, double reach) {
        int flank = (int) Math.round(FLANK_METRES / COARSE_METRES);
        int allowed = (int) Math.ceil(reach / step);
        int half = Math.max(LEAST_FLANKS * flank, allowed);
        Vector3 mount = measuredMount == null ? Vector3.ZERO : measuredMount;
        double[][] scores = IntStream.rangeClosed(-half, half)
                .mapToObj(i -> stacking.scores(expected + i * step, mount))
                .toArray(double[][]::new);
        double[] usual = usualScores(scores);
        double[] totals = Arrays.stream(scores)
                .mapToDouble(windows -> excess(windows, usual))
                .toArray();
        int peak = half;
        for (int i = half - allowed; i <= half + allowed; i++) {
            peak = totals[i] > totals[peak] ? i : peak;
        }
        if (totals[peak] <= 0) {
            return new Result(expected, 0);
        }
        Trial best = alongTime(new Trial(expected + (peak - half) * step, mount, totals[peak]), usual);
        if (measuredMount == null) {
            best = alongTime(aheadOrBehind(sideways(best, usual), usual), usual);
        }
        return new Result(best.offset(), totals[peak] / rival(totals, peak, flank));
    }

    /** Chance scatters the totals both ways, so a deep trough counts as a rival too, if at half its depth. */
    private static double rival(double[] totals, int peak, int flank) {
        return IntStream.range(0, totals.length)
                .filter(i -> Math.abs(i - peak) > flank)
                .mapToDouble(i -> Math.max(totals[i], -totals[i] / 2))
                .max()
                .orElseThrow();
    }

    private Trial alongTime(Trial from, double[] usual) {
        return best(from, FINE_STEPS, i -> trial(from.offset() + i * step / FINE_STEPS, from.mount(), usual));
    }

    private Trial sideways(Trial from, double[] usual) {
        return best(from, MOUNT_STEPS, i -> trial(from.offset(), new Vector3(0, i * MOUNT_STEP_METRES, 0), usual));
    }

    /** A device ahead of the axle passes each place early, which only turns and changes of speed tell from an offset. */
    private Trial aheadOrBehind(Trial from, double[] usual) {
        return best(from, MOUNT_STEPS, i -> {
            Vector3 mount = new Vector3(i * MOUNT_STEP_METRES, from.mount().y(), 0);
            Trial kept = trial(from.offset(), mount, usual);
            Trial traded = trial(from.offset() - mount.x() / metresPerSecond, mount, usual);
            return kept.score() > traded.score() ? kept : traded;
        });
    }

    private static Trial best(Trial from, int steps, IntFunction<Trial> trials) {
        return IntStream.rangeClosed(-steps, steps)
                .filter(i -> i != 0)
                .mapToObj(trials)
                .reduce(from, (one, other) -> other.score() > one.score() ? other : one);
    }

    private Trial trial(double offset, Vector3 mount, double[] usual) {
        return new Trial(offset, mount, excess(stacking.scores(offset, mount), usual));
    }

    /** Each window's median over the offsets: what it scores by chance, or wherever the path is straight. */
    private static double[] usualScores(double[][] scores) {
        return IntStream.range(0, scores[0].length)
                .mapToDouble(window -> {
                    double[] covered = Arrays.stream(scores)
                            .mapToDouble(windows -> windows[window])
                            .filter(Double::isFinite)
                            .toArray();
                    return covered.length == 0 ? Double.NaN : PoseLog.median(covered);
                })
                .toArray();
    }

    /** A window that the log does not cover counts neither for an offset nor against it. */
    private static double excess(double[] windows, double[] usual) {
        return IntStream.range(0, windows.length)
                .mapToDouble(window -> windows[window] - usual[window])
                .filter(Double::isFinite)
                .sum();
    }
}
