package org.omnibat.device.pipeline;

import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Pose;

/** What takes pings in the order of travel, to map or to locate. */
public interface PingSink {
    /** A recording's echoes. It takes no ping. */
    PingEchoes listen(Sound recording);

    /** Takes the next ping. */
    default PingEchoes hear(String id, Sound recording, @Nullable Pose odometry) {
        PingEchoes heard = listen(recording);
        add(id, heard, odometry);
        return heard;
    }

    /** Takes the next ping when its echoes are known already, or its recording is lost. */
    void add(String id, PingEchoes heard, @Nullable Pose odometry);
}
