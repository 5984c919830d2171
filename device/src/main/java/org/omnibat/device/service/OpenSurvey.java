package org.omnibat.device.service;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Optional;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.store.Continuation;
import org.omnibat.device.store.FinishedMap;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.device.store.SurveyWriter;
import org.omnibat.device.survey.StartFiles;
import org.omnibat.device.survey.Survey;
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
    private static final Logger LOG = Logger.getLogger(OpenSurvey.class.getName());

    /** Takes a stored survey into an empty map. One that cannot be continued is left as it is, and the log says why. */
    static Optional<OpenSurvey> resume(
            Path folder, SurveySetup setup, Function<@Nullable StartMap, LiveMap> emptyMap, Runnable progress)
            throws IOException {
        try {
            if (!setup.matches(folder)) {
                LOG.info("the settings or the calibration have changed since " + folder + " was begun");
                return Optional.empty();
            }
            Pose origin =
                    Continuation.in(folder).map(Continuation::odometryOrigin).orElse(null);
            LiveMap map = emptyMap.apply(StartFiles.read(folder));
            FinishedMap.forget(folder);
            SurveyWriter writer = SurveyWriter.resume(folder);
            map.catchUp(Survey.openToResume(folder, LOG::warning), progress);
            LOG.info("going on with " + folder + " after " + map.echogram().pings() + " pings");
            return Optional.of(new OpenSurvey(setup, writer, map, origin));
        } catch (InputException damaged) {
            LOG.warning("the last survey cannot be continued, and is kept as it is: " + damaged.getMessage());
        } catch (Refusal stopping) {
            throw stopping;
        } catch (RuntimeException bug) {
            LOG.log(Level.SEVERE, "the last survey cannot be replayed, and is kept as it is", bug);
        }
        return Optional.empty();
    }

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
