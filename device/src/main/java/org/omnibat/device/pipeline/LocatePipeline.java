package org.omnibat.device.pipeline;

import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Localizer;
import org.omnibat.slam.Location;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Warning;

/**
 * From recordings to locations in a given map, live or replayed. One thread feeds it; any may read it or give it a hint.
 * It keeps no recording and no track, so it can run for weeks.
 */
public final class LocatePipeline implements PingSink {
    private final EchoFinder finder;
    private final Localizer localizer;
    private final List<Warning> knownWarnings;
    private final FlawLog flaws = new FlawLog();
    private volatile @Nullable Location latest;

    /** @throws IllegalArgumentException when the probe is of no use */
    public LocatePipeline(PipelineSetup setup, Localizer localizer) {
        this.finder = new EchoFinder(setup.probe(), setup.echoOptions());
        this.localizer = localizer;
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
        flaws.add(id, heard);
        latest = localizer.add(new Ping(id, Pipeline.rangesOf(heard), odometry, heard.problem()));
    }

    /** As {@link Localizer#hint}. The robot is lost until a ping bears the hint out. */
    public void hint(Pose pose, double sigmaMetres, double sigmaRadians) {
        localizer.hint(pose, sigmaMetres, sigmaRadians);
        latest = null;
    }

    /** Where the latest ping was made; null while the robot is lost. */
    public @Nullable Location latest() {
        return latest;
    }

    /** What is wrong with the input. */
    public List<Warning> warnings() {
        return Stream.concat(knownWarnings.stream(), flaws.warnings().stream()).toList();
    }
}
