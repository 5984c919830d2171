package org.omnibat.tools.bench;

import java.nio.file.Path;
import java.util.List;

/** How soon the service has a ping on disk and the pose updated, while the map is young and changes most. */
public record LatencyBenchmark(int pings) implements Benchmark {
    @Override
    public int steps() {
        return pings;
    }

    @Override
    public List<Figure> run(Path scratch, Runnable step) {
        try (Rig rig = new Rig(Rig.robot(1), scratch)) {
            rig.start();
            return List.of(rig.latency("latency_p99", "last sample to pose, 99th percentile", pings, step));
        }
    }
}
