package org.omnibat.device.service;

import java.util.function.Consumer;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.audio.Nanos;
import org.omnibat.slam.RoomMap;

/** Passes on the thinned map when it has changed, less often as it grows, and logs its warnings. One thread polls it. */
final class MapFeed {
    /** Each map is drawn up at a cost that grows with its waypoints. */
    private static final double SECONDS_PER_WAYPOINT = 0.001;

    private final Supplier<MapView> source;
    private final Consumer<RoomMap> reader;
    private long dueNanos = System.nanoTime();
    private @Nullable MapView toldOf;
    private long toldChanges;
    private WarningLog warnings = new WarningLog();

    MapFeed(Supplier<MapView> source, Consumer<RoomMap> reader) {
        this.source = source;
        this.reader = reader;
    }

    void poll() {
        MapView live = source.get();
        boolean sameSurvey = live.equals(toldOf);
        if (sameSurvey && Nanos.secondsSince(dueNanos) < 0) {
            return;
        }
        long start = System.nanoTime();
        MapView.Snapshot snapshot = live.snapshot();
        if (!sameSurvey || snapshot.changes() != toldChanges) {
            toldOf = live;
            toldChanges = snapshot.changes();
            dueNanos = start
                    + Nanos.of(SECONDS_PER_WAYPOINT * snapshot.map().waypoints().size());
            warnings = sameSurvey ? warnings : new WarningLog();
            warnings.note(snapshot.map().warnings());
            reader.accept(snapshot.thinned());
        }
    }
}
