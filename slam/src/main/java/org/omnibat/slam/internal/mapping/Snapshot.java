package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.MapperOptions;

/**
 * A survey as it stood when a revision began.
 *
 * @param known the result of the revision before
 * @param effort how hard to look
 */
public record Snapshot(
        MapperOptions options,
        List<Entry> entries,
        List<Placement> placements,
        List<Station> stations,
        @Nullable Findings known,
        Effort effort) {
    /** How much of the survey a revision goes over. */
    enum Effort {
        /** Looks for walls along the latest stretch, and places the pings since the revision before. */
        QUICK,
        /** Looks along the whole path and places every ping again. */
        WHOLE,
        /** Also starts afresh, if the map is still in doubt. */
        UTMOST
    }

    /** What a revision found, with the pings' new places. */
    public record Revised(Snapshot snapshot, Findings findings, List<Placement> placements, Pilot pilot) {}

    /** The long part of the work; it touches nothing that the mapper still uses. */
    public Revised revise() {
        Findings findings = new Attempts(this).best();
        Estimate estimate = findings.estimate();
        int settled = effort == Effort.QUICK && known != null
                ? known.estimate().stations.get(known.estimate().size() - 1).ping()
                : 0;
        List<Placement> placed = new ArrayList<>(placements);
        BitSet strays = Strays.among(estimate);
        Pilot pilot = Pilot.starting(options.dimension());
        for (int station = 0; station < stations.size(); station++) {
            int ping = stations.get(station).ping();
            int until =
                    station + 1 < stations.size() ? stations.get(station + 1).ping() : entries.size();
            placed.set(
                    ping,
                    new Placement(
                            estimate.poses[station],
                            strays.get(station)
                                    ? Double.POSITIVE_INFINITY
                                    : Math.sqrt(
                                            Math.max(0, estimate.uncertainty().positionVariance(station)))));
            if (until > settled && (until > ping + 1 || until == entries.size())) {
                pilot = placeOnward(Pilot.at(estimate, station, entries.get(ping)), ping, until, placed);
            }
        }
        placeLeading(estimate, placed);
        return new Revised(this, findings, placed, pilot);
    }

    /** Places the pings between a station and the next. One made on the spot leaves no mark on those after it. */
    private Pilot placeOnward(Pilot start, int from, int until, List<Placement> placed) {
        Pilot pilot = start;
        Entry last = entries.get(from);
        for (int ping = from + 1; ping < until; ping++) {
            Pilot next = pilot.after(entries.get(ping));
            placed.set(ping, next.placement());
            if (Stations.hasMoved(last, entries.get(ping))) {
                pilot = next;
                last = entries.get(ping);
            }
        }
        return pilot;
    }

    /** Pings from before the odometry began are placed backward from the first station. */
    private void placeLeading(Estimate estimate, List<Placement> placed) {
        int first = stations.get(0).ping();
        if (first > 0 && effort != Effort.QUICK) {
            Pilot pilot = Pilot.at(estimate, 0, entries.get(first)).reversed();
            for (int ping = first - 1; ping >= 0; ping--) {
                pilot = pilot.after(entries.get(ping));
                placed.set(ping, pilot.placement());
            }
        }
    }

    boolean hasOdometry() {
        return entries.get(stations.get(0).ping()).odometry() != null;
    }

    /** How far ranges have been found to stray beyond their own sigmas, in metres. */
    double scatter() {
        return known == null ? 0 : Scatter.of(known.estimate());
    }
}
