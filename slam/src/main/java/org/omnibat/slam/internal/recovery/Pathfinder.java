package org.omnibat.slam.internal.recovery;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Hearing;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.revision.Snapshot;
import org.omnibat.slam.internal.sorting.PathGuess;
import org.omnibat.slam.internal.sorting.PathSearch;
import org.omnibat.slam.internal.tracking.Fix;
import org.omnibat.slam.internal.tracking.Retracking;
import org.omnibat.slam.internal.tracking.Surroundings;

/** Proposes paths for a survey with no odometry to go by, from a search of its echoes. */
final class Pathfinder {
    /** The search needs this many keyframes, and is given no more than these. */
    private static final int FEWEST_KEYFRAMES = 16;

    private static final int MOST_KEYFRAMES = 120;

    private final Snapshot snapshot;

    Pathfinder(Snapshot snapshot) {
        this.snapshot = snapshot;
    }

    /**
     * The likeliest first, each worked out when it is asked for. Where few walls are heard at once the search can lose
     * its way, while a tracker that knows the walls from elsewhere gets through: so it may also start from parts.
     */
    Stream<Snapshot> starts(boolean fromParts) {
        int size = snapshot.size();
        int latest = Math.max(0, size - MOST_KEYFRAMES);
        int part = Math.min(MOST_KEYFRAMES, size / 2);
        Stream<Snapshot> parts = IntStream.of(size - part, (size - part) / 2, 0)
                .filter(any -> fromParts)
                .boxed()
                .flatMap(from -> search(from, from + part).limit(1));
        return Stream.concat(search(latest, size), parts);
    }

    private Stream<Snapshot> search(int from, int to) {
        List<Ping> pings = snapshot.keyframes().subList(from, to).stream()
                .map(keyframe -> new Ping("", keyframe.echoes().ranges(), null, null))
                .toList();
        return pings.size() < FEWEST_KEYFRAMES
                ? Stream.empty()
                : PathSearch.search(pings, snapshot.options()).stream().map(guess -> along(guess, from));
    }

    /** The keyframes that the search did not place are tracked among its planes. */
    private Snapshot along(PathGuess guess, int from) {
        List<Pose> poses = new ArrayList<>();
        Vector3 place =
                guess.positions().stream().filter(Objects::nonNull).findFirst().orElse(Vector3.ZERO);
        BitSet found = new BitSet();
        for (int keyframe = 0; keyframe < snapshot.size(); keyframe++) {
            Vector3 own =
                    keyframe >= from && keyframe - from < guess.positions().size()
                            ? guess.positions().get(keyframe - from)
                            : null;
            found.set(keyframe, own != null);
            place = own == null ? place : own;
            poses.add(Transform.pose(place, 0));
        }
        List<Plane> planes = IntStream.range(0, guess.normals().size())
                .mapToObj(wall -> Plane.of(guess.normals().get(wall), guess.offsets()[wall]))
                .toList();
        Estimate fresh =
                Estimate.empty(snapshot.options()).with(snapshot.known().repair());
        List<Fix> fixes = new Retracking(
                        poses,
                        new Hearing(snapshot)::evidence,
                        Surroundings.Endless.of(snapshot.dimension(), planes, place, true),
                        fresh.model())
                .from(0, any -> null);
        List<Placement> placements = IntStream.range(0, poses.size())
                .mapToObj(i -> new Placement(
                        found.get(i) || !fixes.get(i).isFirm()
                                ? poses.get(i)
                                : fixes.get(i).state().pose(),
                        0,
                        found.get(i) || fixes.get(i).isFirm(),
                        false))
                .toList();
        return new Snapshot(snapshot.options(), snapshot.keyframes(), placements, fresh, 0);
    }
}
