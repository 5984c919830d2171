package org.omnibat.device.survey;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import org.omnibat.config.InputException;
import org.omnibat.slam.Pose;

/** Reads a file like {@code odometry.csv} for waypoints that have no recordings. */
public final class Poses {
    private Poses() {}

    /** The poses of those of the waypoints, given in the order of travel, that the file has a row for. */
    public static Map<String, Pose> read(Path file, List<String> ids, int dimension, Consumer<String> warnings) {
        List<RecordedPing> pings =
                ids.stream().map(id -> new RecordedPing(id, file, null, null)).toList();
        Map<String, Pose> poses = new HashMap<>();
        for (RecordedPing ping : new Odometry(file, dimension, true, warnings).attachRowsTo(pings)) {
            if (ping.odometry() != null) {
                poses.put(ping.id(), ping.odometry());
            }
        }
        if (poses.isEmpty()) {
            throw new InputException(file + ": no row has the pose of one of the waypoints");
        }
        return poses;
    }
}
