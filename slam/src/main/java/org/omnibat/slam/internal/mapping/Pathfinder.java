package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.sorting.PathGuess;
import org.omnibat.slam.internal.sorting.PathSearch;

/** Proposes estimates for a survey with no odometry, from a search of its echoes for a path. */
final class Pathfinder {
    /** The search needs this many stations, and is given no more than these. */
    private static final int FEWEST_FOR_SEARCH = 16;

    private static final int MOST_FOR_SEARCH = 120;

    /** A path found in one part of the survey grows by this many stations at each end between revisions. */
    private static final int GROWTH = 5;

    private final Snapshot snapshot;
    private final List<Station> stations;

    Pathfinder(Snapshot snapshot) {
        this.snapshot = snapshot;
        stations = snapshot.stations();
    }

    /**
     * The likeliest first. Where few walls are heard at once the search can lose its way, while a tracker that
     * knows the walls from elsewhere gets through: so at the utmost it also starts from parts of the survey.
     */
    List<Attempts.Start> starts() {
        int size = stations.size();
        List<Attempts.Start> starts = new ArrayList<>();
        int latest = Math.max(0, size - MOST_FOR_SEARCH);
        for (PathGuess guess : search(latest, size)) {
            starts.add(() -> Optional.of(grown(of(guess, latest), latest)));
        }
        if (snapshot.effort() == Snapshot.Effort.UTMOST) {
            int part = Math.min(MOST_FOR_SEARCH, size / 2);
            for (int from : new int[] {size - part, (size - part) / 2, 0}) {
                starts.add(() ->
                        search(from, from + part).stream().findFirst().map(guess -> grown(of(guess, from), from)));
            }
        }
        return starts;
    }

    private List<PathGuess> search(int from, int to) {
        List<Ping> pings = stations.subList(from, to).stream()
                .map(station -> new Ping("", station.echoes().ranges(), null, null))
                .toList();
        return pings.size() < FEWEST_FOR_SEARCH ? List.of() : PathSearch.search(pings, snapshot.options());
    }

    private Estimate of(PathGuess guess, int from) {
        List<Pose> poses = new ArrayList<>();
        Vector3 place =
                guess.positions().stream().filter(Objects::nonNull).findFirst().orElse(Vector3.ZERO);
        for (Vector3 found : guess.positions()) {
            place = found == null ? place : found;
            poses.add(new Pose(place.x(), place.y(), place.z(), 0));
        }
        List<Plane> planes = IntStream.range(0, guess.normals().size())
                .mapToObj(wall -> Plane.of(guess.normals().get(wall), guess.offsets()[wall]))
                .toList();
        Estimate estimate = estimate(from, poses);
        return Revision.improve(estimate, Belief.of(estimate.scene.with(planes, List.of())), true);
    }

    /** Tracks outward from both ends until every station is in. */
    private Estimate grown(Estimate seed, int first) {
        Estimate estimate = seed;
        int from = first;
        while (estimate.size() < stations.size()) {
            int size = estimate.size();
            List<Pose> poses = tracked(estimate, 0, -1, from);
            Collections.reverse(poses);
            int earlier = poses.size();
            poses.addAll(List.of(estimate.poses));
            poses.addAll(tracked(estimate, size - 1, 1, from));
            from -= earlier;
            estimate = Revision.improve(
                    estimate(from, poses), estimate.beliefAt(0), earlier > 0 || poses.size() == stations.size());
        }
        return estimate;
    }

    private List<Pose> tracked(Estimate estimate, int end, int way, int from) {
        Pilot pilot = Pilot.at(estimate, end, entryAt(from + end));
        pilot = way < 0 ? pilot.reversed() : pilot;
        List<Pose> poses = new ArrayList<>();
        int reach = Math.max(GROWTH, estimate.size() / (2 * GROWTH));
        for (int station = from + end + way;
                station >= 0 && station < stations.size() && poses.size() < reach;
                station += way) {
            pilot = pilot.after(entryAt(station));
            poses.add(pilot.placement().pose());
        }
        return poses;
    }

    private Entry entryAt(int station) {
        return snapshot.entries().get(stations.get(station).ping());
    }

    private Estimate estimate(int from, List<Pose> poses) {
        return new Estimate(
                snapshot.options(),
                stations.subList(from, from + poses.size()),
                poses.toArray(Pose[]::new),
                false,
                snapshot.scatter());
    }
}
