package org.omnibat.device.service;

import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.pipeline.Echogram;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.pipeline.LocatePipeline;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.Localizer;
import org.omnibat.slam.Pose;
import org.omnibat.slam.PredictedEcho;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Warning;

/** Follows the robot in a saved map. Its memory does not grow. The worker alone feeds it. */
final class Locating implements MapView {
    private final ChosenMap chosen;
    private final Snapshot snapshot;
    private final LocatePipeline pipeline;

    Locating(ChosenMap chosen, PipelineSetup setup) {
        RoomMap map = chosen.saved().map();
        this.chosen = chosen;
        this.snapshot = new Snapshot(map, map, 0, 0);
        this.pipeline = new LocatePipeline(setup, new Localizer(map, setup.mapperOptions()));
    }

    ChosenMap chosen() {
        return chosen;
    }

    /** @param storedId the ping's id in a survey, if it has been stored */
    PingResult hear(@Nullable String storedId, Pinger.Heard heard, @Nullable Pose odometry) {
        int index = echogram().pings();
        String id = storedId == null ? "heard-" + index : storedId;
        PingEchoes echoes = pipeline.hear(id, heard.recording(), odometry);
        Whereabouts now = whereabouts();
        return new PingResult(id, index, heard.sweptAtNanos(), echoes, odometry, now.waypoint(), now.location());
    }

    void hint(Hint hint) {
        pipeline.hint(hint);
    }

    Whereabouts whereabouts() {
        return Whereabouts.of(chosen.name(), pipeline.latest());
    }

    /** What is wrong with the map's file, or with the sound. */
    List<Warning> warnings() {
        return Stream.concat(chosen.warnings().stream(), pipeline.warnings().stream())
                .toList();
    }

    @Override
    public Snapshot snapshot() {
        return snapshot;
    }

    @Override
    public Echogram echogram() {
        return pipeline.echogram();
    }

    @Override
    public List<PredictedEcho> predictedEchoes(int pingIndex) {
        return List.of();
    }

    @Override
    public Map<String, Double> timestamps() {
        return Map.of();
    }
}
