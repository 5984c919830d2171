package org.omnibat.device.sync;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.MapperOptions;

/**
 * Finds from the echoes when a recording's pings were made on the clock of a log. A sound card's clock can be off by a
 * ping in half an hour, so a long recording is matched anew every few minutes.
 */
public final class LogSync {
    /** The promised 5 s, with room for a logger's first row to be late. */
    private static final double FIRST_REACH_SECONDS = 6.5;

    /** Once the offset is known, it changes only by drift and by lost buffers. */
    private static final double LATER_REACH_SECONDS = 1.5;

    /** Keyframes lie about this far apart, so that a window is long enough to hold a turn or a change of speed. */
    private static final double KEYFRAME_METRES = 0.11;

    /** About 20 m of driving are matched at a time. */
    private static final int SECTION_KEYFRAMES = 150;

    private static final double PAUSE_SECONDS = 90;

    private final PoseLog log;
    private final MapperOptions options;
    private final double speed;

    public LogSync(PoseLog log, MapperOptions options) {
        this.log = log;
        this.options = options;
        this.speed = log.usualSpeed();
    }

    /**
     * The clock of one recording.
     *
     * @param seconds the time of each ping in the recording, in order
     * @param start when the recording is expected to start in the log
     * @param echoes is asked for some of the pings by their index, in order
     */
    public LogClock clockOf(double[] seconds, double start, IntFunction<PingEchoes> echoes) {
        Map<Double, Double> offsets = new HashMap<>();
        OffsetSearch.Result best = new OffsetSearch.Result(start, 0);
        for (int next = 0; next < seconds.length && speed > 0; ) {
            List<Keyframe> section = new ArrayList<>();
            next = gather(section, seconds, next, echoes);
            if (section.isEmpty() || (!offsets.isEmpty() && section.size() < SECTION_KEYFRAMES / 3)) {
                break;
            }
            OffsetSearch search = new OffsetSearch(
                    new PlaneStacking(section, log, options.dimension()), speed, options.mountOffset());
            OffsetSearch.Result found = offsets.isEmpty()
                    ? search.around(start, FIRST_REACH_SECONDS)
                    : search.around(best.offset(), LATER_REACH_SECONDS);
            best = found.isClear() || (offsets.isEmpty() && found.lead() > best.lead()) ? found : best;
            if (found.isClear()) {
                offsets.put(section.get(section.size() / 2).seconds(), found.offset());
                next = afterPause(seconds, next);
            }
        }
        return offsets.isEmpty() ? new LogClock(Map.of(0.0, best.offset()), false) : new LogClock(offsets, true);
    }

    /** Fills a section, and returns the next ping. Of a stop it takes the first and the last, which say when it was. */
    private int gather(List<Keyframe> section, double[] seconds, int first, IntFunction<PingEchoes> echoes) {
        double due = Double.NEGATIVE_INFINITY;
        int next = first;
        for (; next < seconds.length && section.size() < SECTION_KEYFRAMES; next++) {
            if (seconds[next] < due) {
                continue;
            }
            Keyframe keyframe = new Keyframe(seconds[next], echoes.apply(next).echoes());
            if (keyframe.echoes().isEmpty()) {
                continue;
            }
            int size = section.size();
            if (size >= 2 && keyframe.soundsLike(section.get(size - 1)) && keyframe.soundsLike(section.get(size - 2))) {
                section.remove(size - 1);
            }
            section.add(keyframe);
            due = seconds[next] + KEYFRAME_METRES / speed;
        }
        return next;
    }

    /** Skips some pings, but leaves enough for a last section. */
    private int afterPause(double[] seconds, int from) {
        double sectionSeconds = 1.5 * SECTION_KEYFRAMES * KEYFRAME_METRES / speed;
        double until = Math.min(seconds[from - 1] + PAUSE_SECONDS, seconds[seconds.length - 1] - sectionSeconds);
        int next = from;
        while (next < seconds.length && seconds[next] < until) {
            next++;
        }
        return next;
    }
}
