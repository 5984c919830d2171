package org.omnibat.device.pipeline;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Mapper;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.PredictedEcho;
import org.omnibat.slam.Range;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Warning;
import org.omnibat.slam.Waypoint;

/**
 * From recordings to a map, for the live service, replay and simulation alike. One thread feeds it; any may read it.
 * It keeps no recording.
 */
public final class Pipeline implements PingSink {
    private final EchoFinder finder;
    private final Mapper mapper;
    private final Echogram echogram = new Echogram();
    private final List<Warning> knownWarnings;
    private final FlawLog flaws = new FlawLog();
    private volatile @Nullable Waypoint latestWaypoint;

    /** A pipeline that gives the same map for the same pings. */
    public Pipeline(PipelineSetup setup) {
        this(setup, new Mapper(setup.mapperOptions()));
    }

    /** A pipeline whose longer revisions run on {@code reviser}, beside the pings. */
    public Pipeline(PipelineSetup setup, Executor reviser) {
        this(setup, new Mapper(setup.mapperOptions(), reviser));
    }

    private Pipeline(PipelineSetup setup, Mapper mapper) {
        this.finder = new EchoFinder(setup.probe(), setup.echoOptions());
        this.mapper = mapper;
        this.knownWarnings = setup.warnings();
    }

    @Override
    public PingEchoes hear(String id, Sound recording, @Nullable Pose odometry) {
        PingEchoes heard = finder.listen(recording);
        add(id, heard, odometry);
        return heard;
    }

    @Override
    public void add(String id, PingEchoes heard, @Nullable Pose odometry) {
        List<Range> ranges = rangesOf(heard);
        flaws.add(id, heard);
        latestWaypoint = mapper.add(new Ping(id, ranges, odometry, heard.problem()));
        echogram.add(id, heard);
    }

    /** The current estimate. */
    public RoomMap map() {
        return withAllWarnings(mapper.map());
    }

    /** The estimate after reconsidering every decision. */
    public RoomMap finish() {
        return withAllWarnings(mapper.revise());
    }

    /** Where the latest ping was made, if that is known. */
    public @Nullable Waypoint latestWaypoint() {
        return latestWaypoint;
    }

    public Echogram echogram() {
        return echogram;
    }

    /** The echoes that the current map expects at a ping, counted from 0. */
    public List<PredictedEcho> predictedEchoes(int pingIndex) {
        return mapper.predictedEchoes(pingIndex);
    }

    private RoomMap withAllWarnings(RoomMap map) {
        List<Warning> all = new ArrayList<>(knownWarnings);
        all.addAll(flaws.warnings());
        all.addAll(map.warnings());
        return all.size() == map.warnings().size() ? map : map.withWarnings(all);
    }

    /** A calibrated offset can put the very nearest echo at no distance at all. */
    static List<Range> rangesOf(PingEchoes heard) {
        return heard.echoes().stream()
                .filter(echo -> echo.range() > 0)
                .map(echo -> new Range(echo.range(), echo.sigma(), echo.strength(), echo.salience()))
                .toList();
    }
}
