package org.omnibat.device.ros;

import com.fasterxml.jackson.databind.JsonNode;
import org.omnibat.config.Settings;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.service.HintSink;

/** Hands the initial poses among the bridge's messages to the service. */
final class HintFeed {
    private final Settings.Ros settings;
    private final HintSink sink;
    private final Troubles troubles;

    HintFeed(Settings.Ros settings, HintSink sink, Troubles troubles) {
        this.settings = settings;
        this.sink = sink;
        this.troubles = troubles;
    }

    void accept(JsonNode root) {
        try {
            Odometry.from(root, settings.initialPoseTopic()).ifPresent(given -> {
                sink.hint(hintOf(given, root.path("msg")));
                troubles.clear(Troubles.Kind.UNUSABLE_HINT);
            });
        } catch (IllegalArgumentException unusable) {
            troubles.raise(
                    Troubles.Kind.UNUSABLE_HINT,
                    "skipping a pose on " + settings.initialPoseTopic() + ": " + unusable.getMessage());
        }
    }

    private Hint hintOf(Odometry given, JsonNode body) {
        if (!given.isIn(settings.mapFrame())) {
            throw new IllegalArgumentException("it is in frame " + Troubles.quote(given.frame()) + "; send it in "
                    + Troubles.quote(settings.mapFrame()) + ", which in RViz is the fixed frame");
        }
        JsonNode covariance = body.at("/pose/covariance");
        double place = Math.max(variance(covariance.path(0)), variance(covariance.path(7)));
        return new Hint(
                given.pose(),
                sigma(place, Hint.USUAL_METRES),
                sigma(variance(covariance.path(35)), Hint.USUAL_RADIANS));
    }

    /** An entry that is NaN or infinite claims no more than one that was left at zero. */
    private static double variance(JsonNode entry) {
        return Double.isFinite(entry.doubleValue()) ? entry.doubleValue() : 0;
    }

    private static double sigma(double variance, double usual) {
        return variance > 0 ? Math.sqrt(variance) : usual;
    }
}
