package org.omnibat.device.survey;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;

/**
 * One recording of a survey, with what {@code odometry.csv} says of it.
 *
 * @param time in seconds on the recorder's clock
 */
public record RecordedPing(
        String id,
        Path file,
        @Nullable Pose odometry,
        @Nullable Double time) {}
