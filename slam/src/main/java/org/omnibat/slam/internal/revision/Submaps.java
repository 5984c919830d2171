package org.omnibat.slam.internal.revision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.mapping.Submap;
import org.omnibat.slam.internal.mapping.WallPursuit;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** Which runs of keyframes become submaps, and which of the older ones a revision needs. */
public final class Submaps {
    /** Long enough to turn a corner and hear a faint wall, and short enough for odometry to hold to a few centimetres. */
    public static final int KEYFRAMES = 40;

    /** Each overlaps the next by half. */
    public static final int STRIDE = KEYFRAMES / 2;

    /** An old submap matters when the robot is back within this distance of its path. */
    private static final double NEAR_METRES = 1;

    /** So many old submaps say all that there is to say of a place. */
    private static final int MOST_OLD = 10;

    private Submaps() {}

    /** The first keyframe that a revision must be free to move, to take in those that came after {@code known}. */
    public static int firstFree(int known) {
        return Math.max(0, known / STRIDE * STRIDE - KEYFRAMES);
    }

    /** Those of the snapshot, with the ones that its latest keyframes change made anew. */
    static List<Submap> updated(Snapshot snapshot, Hearing hearing, Links links, OdometryModel model) {
        List<Submap> submaps = new ArrayList<>();
        if (!snapshot.isWhole()) {
            snapshot.known().submaps().stream()
                    .filter(submap ->
                            submap.end() % STRIDE == 0 && submap.poses().size() == KEYFRAMES)
                    .forEach(submaps::add);
        }
        int end = submaps.isEmpty() ? STRIDE : submaps.get(submaps.size() - 1).end();
        while (submaps.isEmpty() || end < snapshot.size()) {
            end = Math.min(snapshot.size(), end + STRIDE);
            submaps.add(of(Math.max(0, end - KEYFRAMES), end, snapshot, hearing, links, model));
        }
        return submaps;
    }

    public static Submap of(int first, int end, Snapshot snapshot, Hearing hearing, Links links, OdometryModel model) {
        return WallPursuit.submap(
                snapshot.dimension(),
                first,
                IntStream.range(first, end).mapToObj(hearing::evidence).toList(),
                links.forSubmap(first, end, snapshot.placements()),
                model,
                hearing.levels().get((first + end) / 2).hasCeiling());
    }

    /** Those that hold a free keyframe, and the older ones that lie near to one or in a room with one. */
    static List<Submap> active(List<Submap> submaps, Snapshot snapshot, List<FoundRoom> touched) {
        List<Vector3> free = snapshot.placements().subList(snapshot.firstFree(), snapshot.size()).stream()
                .map(placement -> placement.pose().position())
                .toList();
        BitSet inRooms = new BitSet();
        touched.forEach(room -> Arrays.stream(room.keyframes()).forEach(inRooms::set));
        Stream<Submap> old = submaps.stream()
                .filter(submap -> submap.end() <= snapshot.firstFree())
                .filter(submap -> IntStream.range(submap.first(), submap.end())
                        .filter(keyframe -> keyframe % 4 == 0)
                        .anyMatch(keyframe -> inRooms.get(keyframe)
                                || isNear(
                                        snapshot.placements()
                                                .get(keyframe)
                                                .pose()
                                                .position(),
                                        free)))
                .limit(MOST_OLD);
        return Stream.concat(old, submaps.stream().filter(submap -> submap.end() > snapshot.firstFree()))
                .toList();
    }

    private static boolean isNear(Vector3 place, List<Vector3> others) {
        for (int at = 0; at < others.size(); at += 4) {
            if (others.get(at).distanceTo(place) < NEAR_METRES) {
                return true;
            }
        }
        return false;
    }
}
