package org.omnibat.device.service;

import java.io.IOException;
import java.util.Optional;
import java.util.function.Function;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.survey.RecordedPing;
import org.omnibat.device.survey.Survey;

/** Decides when a {@link Rollover} begins, ends, and is tried again. The worker alone uses it. */
final class Succession {
    private static final Logger LOG = Logger.getLogger(Succession.class.getName());

    /** A rollover that failed is tried again after two minutes of pings. */
    private static final int RETRY_PINGS = 500;

    private final int longestPings;
    private final Function<OpenSurvey, Rollover> begin;
    private int duePings;
    private @Nullable Rollover rollover;

    Succession(int longestPings, Function<OpenSurvey, Rollover> begin) {
        this.longestPings = longestPings;
        this.begin = begin;
        this.duePings = longestPings;
    }

    /** Called before each ping. Gives the survey that takes over, once there is one. A full survey waits for it. */
    Optional<OpenSurvey> successorOf(OpenSurvey survey) {
        if (rollover == null && survey.pings() >= duePings) {
            rollover = begin.apply(survey);
        }
        Rollover begun = rollover;
        if (begun == null || (!begun.isPrepared() && survey.pings() < Survey.MAX_PINGS)) {
            return Optional.empty();
        }
        rollover = null;
        try {
            return Optional.of(begun.finish());
        } catch (Refusal stopping) {
            throw stopping;
        } catch (IOException | RuntimeException failure) {
            LOG.log(Level.WARNING, "the map could not be carried over to a new survey; that is tried again", failure);
            duePings = Math.min(survey.pings() + RETRY_PINGS, Survey.MAX_PINGS);
            return Optional.empty();
        }
    }

    void follow(RecordedPing ping) {
        if (rollover != null) {
            rollover.follow(ping);
        }
    }

    /** The survey has ended. */
    void reset() {
        if (rollover != null) {
            rollover.abandon();
        }
        rollover = null;
        duePings = longestPings;
    }
}
