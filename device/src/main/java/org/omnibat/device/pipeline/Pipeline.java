package org.omnibat.device.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.MapExtender;
import org.omnibat.slam.Mapper;
import org.omnibat.slam.Pose;
import org.omnibat.slam.PredictedEcho;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Warning;
import org.omnibat.slam.Waypoint;

/**
 * From recordings to a map, for the live service, replay and simulation alike. One thread feeds it; any may read it.
 * It keeps no recording.
 */
public final class Pipeline implements PingSink {
    private final Ear ear;
    private final Mapper mapper;
    private final @Nullable MapExtender extender;
    private final Map<String, Hint> hints;
    private volatile @Nullable Waypoint latestWaypoint;

    /** A pipeline that gives the same map for the same pings. */
    public Pipeline(PipelineSetup setup) {
        this(setup, null, Runnable::run);
    }

    /**
     * A pipeline whose longer revisions run on {@code reviser}, beside the pings.
     *
     * @param start the saved map to go on with, if any
     */
    public Pipeline(PipelineSetup setup, @Nullable StartMap start, Executor reviser) {
        this(setup, start, new Mapper(setup.mapperOptions(), reviser));
    }

    /**
     * A pipeline for pings that are already recorded, whose map is out of date until {@link #finish}. Going on with a
     * saved map needs each ping's place as it comes, and so gains nothing.
     */
    public static Pipeline offline(PipelineSetup setup, @Nullable StartMap start) {
        return start == null
                ? new Pipeline(setup, null, Mapper.offline(setup.mapperOptions()))
                : new Pipeline(setup, start, Runnable::run);
    }

    private Pipeline(PipelineSetup setup, @Nullable StartMap start, Mapper mapper) {
        ear = new Ear(setup);
        this.mapper = mapper;
        extender = start == null ? null : new MapExtender(start.map(), setup.mapperOptions());
        hints = start == null ? Map.of() : start.hints();
        repeatHintAfter(StartMap.BEFORE_ANY);
    }

    @Override
    public PingEchoes listen(Sound recording) {
        return ear.listen(recording);
    }

    @Override
    public void add(String id, PingEchoes heard, @Nullable Pose odometry) {
        ear.pass(id, heard, odometry, ping -> {
            Waypoint mapped = mapper.add(ping);
            latestWaypoint = extender == null ? mapped : extender.add(ping, mapped);
        });
        repeatHintAfter(id);
    }

    /** Helps to find the robot in the saved map. Without such a map it does nothing. */
    public void hint(Hint hint) {
        if (extender != null) {
            extender.hint(hint.pose(), hint.sigmaMetres(), hint.sigmaRadians());
        }
    }

    /** The current estimate. */
    public RoomMap map() {
        return whole(mapper.map());
    }

    /** The estimate after reconsidering every decision. */
    public RoomMap finish() {
        return whole(mapper.revise());
    }

    /** Where the latest ping was made, if that is known. */
    public @Nullable Waypoint latestWaypoint() {
        return latestWaypoint;
    }

    public Echogram echogram() {
        return ear.echogram();
    }

    /** The echoes that the current map expects at a ping, counted from 0. */
    public List<PredictedEcho> predictedEchoes(int pingIndex) {
        return mapper.predictedEchoes(pingIndex);
    }

    private void repeatHintAfter(String id) {
        Optional.ofNullable(hints.get(id)).ifPresent(this::hint);
    }

    private RoomMap whole(RoomMap mapped) {
        RoomMap map = extender == null ? mapped : extender.join(mapped);
        List<Warning> all = new ArrayList<>(ear.warnings());
        all.addAll(map.warnings());
        return all.size() == map.warnings().size() ? map : map.withWarnings(all);
    }
}
