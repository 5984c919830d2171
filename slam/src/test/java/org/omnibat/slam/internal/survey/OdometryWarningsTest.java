package org.omnibat.slam.internal.survey;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Snapshot;
import org.omnibat.slam.internal.tracking.Repair;
import org.omnibat.slam.internal.verdict.OdometryWarnings;

class OdometryWarningsTest {
    @Test
    void aLagIsToldInPingsHoweverCloseTheyAre() {
        MapperOptions options = new MapperOptions(2, false);
        Logbook logbook = new Logbook(options, Schedule.offline());
        // Every third ping is a keyframe.
        for (int ping = 0; ping < 15; ping++) {
            logbook.add(new Ping("p" + ping, List.of(), new Pose(0.025 * ping, 0, 0, 0), null));
        }
        Snapshot snapshot = logbook.job(false).orElseThrow().run().snapshot;

        String text = OdometryWarnings.about(
                        snapshot.keyframes(), Estimate.empty(options).with(Repair.NONE.withLag(2)))
                .get(0)
                .text();

        assertTrue(text.contains("about 6.0 pings late"), text);
    }
}
