package org.omnibat.device.pipeline;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Localizer;
import org.omnibat.slam.Location;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Warning;

/**
 * From recordings to locations in a given map, live or replayed. One thread feeds it; any may read it or give it a hint.
 * It keeps no recording and no track, so it can run for weeks.
 */
public final class LocatePipeline implements PingSink {
    private final Ear ear;
    private final Localizer localizer;
    private volatile @Nullable Location latest;

    /** @throws IllegalArgumentException when the probe is of no use */
    public LocatePipeline(PipelineSetup setup, Localizer localizer) {
        this.ear = new Ear(setup);
        this.localizer = localizer;
    }

    @Override
    public PingEchoes listen(Sound recording) {
        return ear.listen(recording);
    }

    @Override
    public void add(String id, PingEchoes heard, @Nullable Pose odometry) {
        ear.pass(id, heard, odometry, ping -> latest = localizer.add(ping));
    }

    /** The robot is lost until a ping bears the hint out. */
    public void hint(Hint hint) {
        localizer.hint(hint.pose(), hint.sigmaMetres(), hint.sigmaRadians());
        latest = null;
    }

    /** Where the latest ping was made; null while the robot is lost. */
    public @Nullable Location latest() {
        return latest;
    }

    public Echogram echogram() {
        return ear.echogram();
    }

    /** What is wrong with the input. */
    public List<Warning> warnings() {
        return ear.warnings();
    }
}
