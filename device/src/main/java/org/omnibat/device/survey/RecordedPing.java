package org.omnibat.device.survey;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;

/**
 * One ping of a survey, with what the odometry says of it.
 *
 * @param time in seconds on the odometry's clock
 * @param span its part of a long recording; null if it has the whole file
 */
public record RecordedPing(
        String id,
        Path file,
        @Nullable Pose odometry,
        @Nullable Double time,
        @Nullable Span span) {
    /**
     * The frames from one index up to another.
     *
     * @param seconds from the recording's start to the middle of the sweep
     */
    public record Span(long from, long to, double seconds) {}

    public RecordedPing(String id, Path file, @Nullable Pose odometry, @Nullable Double time) {
        this(id, file, odometry, time, null);
    }

    RecordedPing at(@Nullable Pose pose, @Nullable Double seconds) {
        return new RecordedPing(id, file, pose, seconds, span);
    }
}
