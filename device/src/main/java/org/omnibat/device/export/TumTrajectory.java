package org.omnibat.device.export;

import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Waypoint;

/** A path as the TUM benchmark writes it: {@code timestamp tx ty tz qx qy qz qw}. */
final class TumTrajectory {
    private TumTrajectory() {}

    /** With no timestamps at all, waypoints are counted; otherwise one that lacks its own is left out. */
    static void write(OutputStream out, List<Waypoint> waypoints, Map<String, Double> timestamps) throws IOException {
        Writer text = new OutputStreamWriter(out, StandardCharsets.UTF_8);
        for (int index = 0; index < waypoints.size(); index++) {
            Waypoint waypoint = waypoints.get(index);
            Double time = timestamps.isEmpty() ? Double.valueOf(index) : timestamps.get(waypoint.id());
            if (time != null) {
                Vector3 at = waypoint.position();
                double halfYaw = Objects.requireNonNullElse(waypoint.yaw(), 0.0) / 2;
                text.append(String.format(
                        Locale.ROOT,
                        "%.6f %.6f %.6f %.6f 0 0 %.9f %.9f\n",
                        time,
                        at.x(),
                        at.y(),
                        at.z(),
                        Math.sin(halfYaw),
                        Math.cos(halfYaw)));
            }
        }
        text.flush();
    }
}
