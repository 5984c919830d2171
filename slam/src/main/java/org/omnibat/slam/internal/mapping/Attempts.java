package org.omnibat.slam.internal.mapping;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.room.Plane;
import org.omnibat.slam.internal.sorting.PathGuess;
import org.omnibat.slam.internal.sorting.PathSearch;

/** Tries the starts that a revision's effort allows, until one gives a map beyond doubt, and keeps the best. */
final class Attempts {
    /** The search for a path with no odometry needs this many stations, and is given no more than these. */
    private static final int FEWEST_FOR_SEARCH = 16;

    private static final int MOST_FOR_SEARCH = 120;

    /** Fresh starts go over no more stations than this in all. */
    private static final int STATIONS_OVER_STARTS = 120;

    private static final int MOST_STARTS = 5;

    private final Snapshot snapshot;
    private final boolean thorough;

    Attempts(Snapshot snapshot) {
        this.snapshot = snapshot;
        thorough = snapshot.effort() != Snapshot.Effort.QUICK;
    }

    Findings best() {
        Findings best = onward();
        if (best.status() == Status.UNIQUE || !thorough) {
            return best;
        }
        Stream<Supplier<Estimate>> others = snapshot.hasOdometry() ? freshStarts() : searchedPaths();
        for (Supplier<Estimate> other : others.toList()) {
            Findings findings = Findings.of(other.get());
            best = findings.isBetterThan(best) ? findings : best;
            if (best.status() == Status.UNIQUE) {
                break;
            }
        }
        return best;
    }

    /** From the walls known so far and the places that the tracker gave. */
    private Findings onward() {
        Estimate estimate = asPlaced();
        Findings known = snapshot.known();
        if (known == null) {
            return Findings.of(Revision.improve(estimate, Belief.of(estimate.scene), thorough));
        }
        estimate.roughness = known.estimate().roughness;
        return Findings.of(Revision.improve(estimate, known.estimate().beliefAt(0), thorough));
    }

    /** Forgetting every wall. A short survey is cheap to start again, and the likeliest to need it. */
    private Stream<Supplier<Estimate>> freshStarts() {
        int count = snapshot.effort() == Snapshot.Effort.UTMOST
                ? Math.max(
                        1,
                        Math.min(
                                MOST_STARTS,
                                STATIONS_OVER_STARTS / snapshot.stations().size()))
                : 0;
        return IntStream.range(0, count).mapToObj(passOver -> () -> Revision.rebuild(asPlaced(), passOver));
    }

    private Estimate asPlaced() {
        Pose[] poses = snapshot.stations().stream()
                .map(station -> snapshot.placements().get(station.ping()).pose())
                .toArray(Pose[]::new);
        return new Estimate(snapshot.options(), snapshot.stations(), poses, snapshot.hasOdometry());
    }

    private Stream<Supplier<Estimate>> searchedPaths() {
        List<Station> stations = snapshot.stations();
        if (stations.size() < FEWEST_FOR_SEARCH) {
            return Stream.empty();
        }
        int first = Math.max(0, stations.size() - MOST_FOR_SEARCH);
        List<Ping> pings = stations.subList(first, stations.size()).stream()
                .map(station -> new Ping("", station.echoes().ranges(), null, null))
                .toList();
        return PathSearch.search(pings, snapshot.options()).stream().map(guess -> () -> fromGuess(guess, first));
    }

    private Estimate fromGuess(PathGuess guess, int first) {
        Pose[] poses = new Pose[snapshot.stations().size()];
        Vector3 place =
                guess.positions().stream().filter(Objects::nonNull).findFirst().orElse(Vector3.ZERO);
        for (int station = 0; station < poses.length; station++) {
            place = station < first
                    ? place
                    : Objects.requireNonNullElse(guess.positions().get(station - first), place);
            poses[station] = new Pose(place.x(), place.y(), place.z(), 0);
        }
        List<Plane> planes = IntStream.range(0, guess.normals().size())
                .mapToObj(wall -> Plane.of(guess.normals().get(wall), guess.offsets()[wall]))
                .toList();
        Estimate estimate = new Estimate(snapshot.options(), snapshot.stations(), poses, false);
        return Revision.improve(estimate, Belief.of(estimate.scene.with(planes, List.of())), true);
    }
}
