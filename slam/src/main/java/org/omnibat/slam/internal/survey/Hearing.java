package org.omnibat.slam.internal.survey;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.LevelFinder;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.acoustics.Loudness;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.floorplan.Listener;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Surroundings;

/** The levels and the evidence of a snapshot's keyframes. Evidence is bulky, so it is worked out when first asked for. */
final class Hearing {
    /** Levels are found for so many keyframes at a time, among as many more around them. */
    private static final int CHUNK_KEYFRAMES = 60;

    /** After a long straight run, among up to so many. */
    private static final int MOST_CONTEXT_KEYFRAMES = 360;

    private final List<Keyframe> keyframes;
    private final Loudness loudness;
    private final List<Levels> levels;
    private final @Nullable Evidence[] evidence;

    Hearing(Snapshot snapshot) {
        keyframes = snapshot.keyframes();
        loudness = snapshot.known().loudness();
        evidence = new Evidence[snapshot.size()];
        levels = new ArrayList<>(snapshot.known().levels().subList(0, snapshot.firstFree()));
        while (levels.size() < snapshot.size()) {
            int from = levels.size();
            int to = Math.min(snapshot.size(), from + CHUNK_KEYFRAMES);
            int end = Math.min(snapshot.size(), to + CHUNK_KEYFRAMES / 2);
            int start = Math.max(0, Math.min(from, end - 2 * CHUNK_KEYFRAMES));
            while (end - start < Math.min(snapshot.size(), MOST_CONTEXT_KEYFRAMES)
                    && !LevelFinder.hasTurned(bearings(snapshot, start, end))) {
                start = Math.max(0, start - CHUNK_KEYFRAMES);
                end = Math.min(snapshot.size(), end + CHUNK_KEYFRAMES);
            }
            List<Echoes> pings =
                    keyframes.subList(start, end).stream().map(Keyframe::echoes).toList();
            double[] bearings = bearings(snapshot, start, end);
            levels.addAll(
                    LevelFinder.along(pings, bearings, snapshot.dimension()).subList(from - start, to - start).stream()
                            .map(found -> found.withOffset(loudness.rangeOffset()))
                            .toList());
        }
    }

    private static double[] bearings(Snapshot snapshot, int start, int end) {
        return IntStream.range(start, end)
                .mapToDouble(keyframe -> bearing(snapshot, keyframe))
                .toArray();
    }

    private static double bearing(Snapshot snapshot, int keyframe) {
        Vector3 step = snapshot.placements()
                .get(keyframe)
                .pose()
                .position()
                .minus(snapshot.placements()
                        .get(Math.max(0, keyframe - 1))
                        .pose()
                        .position());
        return step.length() == 0
                ? LevelFinder.unknownBearing(keyframe, snapshot.size())
                : Math.atan2(step.y(), step.x());
    }

    List<Levels> levels() {
        return levels;
    }

    Evidence evidence(int keyframe) {
        Evidence known = evidence[keyframe];
        if (known == null) {
            known = new Evidence(keyframes.get(keyframe).echoes(), levels.get(keyframe), loudness);
            evidence[keyframe] = known;
        }
        return known;
    }

    List<Listener> listeners(BitSet which, List<Pose> poses) {
        return which.stream()
                .mapToObj(keyframe -> new Listener(keyframe, poses.get(keyframe).position(), evidence(keyframe)))
                .toList();
    }

    /** How loud each path is, from the walls that were in plain view of keyframes whose place is firm. */
    Loudness loudness(List<Placement> placements, Surroundings surroundings, int most) {
        List<Loudness.Lesson> lessons = new ArrayList<>();
        for (int keyframe = 0; keyframe < placements.size(); keyframe += 1 + placements.size() / most) {
            Vector3 place = placements.get(keyframe).pose().position();
            if (placements.get(keyframe).firm()) {
                double[] distances = surroundings.audibleFrom(place).stream()
                        .filter(Reflector::isWall)
                        .mapToDouble(wall -> surroundings.landmarks().distance(wall, place))
                        .toArray();
                lessons.add(new Loudness.Lesson(keyframes.get(keyframe).echoes(), levels.get(keyframe), distances));
            }
        }
        return Loudness.learntFrom(lessons);
    }
}
