package org.omnibat.device.service;

import java.nio.file.Path;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.device.store.SurveyWriter;
import org.omnibat.slam.Pose;

/**
 * The survey being recorded.
 *
 * @param odometryOrigin after a rollover, where the origin of the robot's odometry lies in the survey's
 */
record OpenSurvey(
        SurveySetup setup,
        SurveyWriter writer,
        LiveMap map,
        @Nullable Pose odometryOrigin) {
    Path folder() {
        return writer.folder();
    }

    int pings() {
        return map.echogram().pings();
    }

    /** The robot's own pose as this survey stores and maps it. */
    @Nullable
    Pose stored(@Nullable Pose odometry) {
        return odometry == null || odometryOrigin == null ? odometry : Frames.compose(odometryOrigin, odometry);
    }
}
