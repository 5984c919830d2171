package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Status;
import org.omnibat.slam.internal.echoes.Clutter;

/** The pings so far, where each was made, and the latest revision's findings. Not safe for several threads. */
public final class Logbook {
    /** A revision is due after about this much travel, so that new walls are found while the odometry still holds. */
    private static final double REVISION_METRES = 0.8;

    /** Without odometry a station counts as this much travel. */
    private static final double USUAL_STEP_METRES = 0.15;

    /** A map beyond doubt, or of very many stations, waits this many times as long. */
    private static final double SETTLED_PATIENCE = 4;

    /** The whole survey is gone over each time that it has grown by this factor, which keeps the cost a ping flat. */
    private static final double GROWTH = 1.6;

    private static final int FIRST_WHOLE_PINGS = 20;

    private final MapperOptions options;
    private final Odometer odometer;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Placement> placements = new ArrayList<>();
    private Stations stations = new Stations();
    private Pilot pilot;
    private @Nullable Findings findings;

    /** The first ping with odometry, which ties the map to the odometry's frame; -1 while there is none. */
    private int anchor = -1;

    /** The pings since the last one with odometry. */
    private int unreadPings;

    private int stationCount;
    private double metresSinceRevision;
    private double nextWholePings = FIRST_WHOLE_PINGS;

    public Logbook(MapperOptions options) {
        this.options = options;
        odometer = new Odometer(options.dimension());
        pilot = Pilot.starting(options.dimension());
    }

    public void add(Ping ping) {
        Odometer.Reading reading = ping.odometry() == null ? null : odometer.read(ping.odometry(), unreadPings + 1);
        unreadPings = reading == null ? unreadPings + 1 : 0;
        if (reading != null && anchor < 0) {
            startOver();
        }
        Entry entry = new Entry(
                ping.id(), Clutter.weigh(ping.problem() == null ? ping.ranges() : List.of()), reading, ping.problem());
        Pilot next = pilot.after(entry);
        if (anchor >= 0 && reading == null) {
            // Placed by its echoes alone, and no station: the odometry's chain passes over it.
            pilot = next;
        } else if (stations.offer(entries.size(), entry)) {
            stationCount++;
            metresSinceRevision +=
                    anchor < 0 ? USUAL_STEP_METRES : next.velocity().length();
            pilot = next;
        }
        entries.add(entry);
        placements.add(next.placement());
    }

    /** Odometry gives a firmer map than echoes alone, and in another frame. */
    private void startOver() {
        anchor = entries.size();
        stations = new Stations();
        stationCount = 0;
        pilot = Pilot.starting(options.dimension());
        findings = null;
        placements.replaceAll(placement -> new Placement(placement.pose(), Double.POSITIVE_INFINITY));
    }

    public boolean isRevisionDue() {
        boolean settled = stationCount > Stations.MOST / 2 || (findings != null && findings.status() == Status.UNIQUE);
        return stationCount >= Estimate.FEWEST_STATIONS
                && metresSinceRevision >= REVISION_METRES * (settled ? SETTLED_PATIENCE : 1);
    }

    /** What a revision needs; empty before the first ping. */
    public Optional<Snapshot> snapshot(boolean utmost) {
        if (stationCount == 0) {
            return Optional.empty();
        }
        Snapshot.Effort effort = utmost ? Snapshot.Effort.UTMOST : Snapshot.Effort.QUICK;
        if (!utmost && entries.size() >= nextWholePings) {
            effort = Snapshot.Effort.WHOLE;
            nextWholePings = GROWTH * entries.size();
        }
        metresSinceRevision = 0;
        return Optional.of(new Snapshot(
                options,
                List.copyOf(entries),
                List.copyOf(placements),
                stations.thinned(placements),
                findings,
                effort));
    }

    /** Takes over a revision's result, and tracks again the pings that came while it ran. */
    public void adopt(Snapshot.Revised revised) {
        Snapshot snapshot = revised.snapshot();
        if (snapshot.hasOdometry() != anchor >= 0) {
            return;
        }
        findings = revised.findings();
        int seen = snapshot.entries().size();
        for (int ping = 0; ping < seen; ping++) {
            placements.set(ping, revised.placements().get(ping));
        }
        pilot = revised.pilot();
        for (int ping = seen; ping < entries.size(); ping++) {
            pilot = pilot.after(entries.get(ping));
            placements.set(ping, pilot.placement());
        }
    }

    public Report report() {
        return new Report(options, entries, placements, anchor, findings);
    }
}
