package org.omnibat.slam.internal.revision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.LevelFinder;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.acoustics.Loudness;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.Surroundings;

/** The levels and the evidence of a snapshot's keyframes. Evidence is bulky, so it is worked out when first asked for. */
public final class Hearing {
    /** Levels are found for so many keyframes at a time, among as many more around them. */
    private static final int CHUNK_KEYFRAMES = 60;

    /** After a long straight run, among up to so many. */
    private static final int MOST_CONTEXT_KEYFRAMES = 360;

    /** The loudness of the paths is learnt from no more keyframes than this. */
    private static final int MOST_LESSONS = 300;

    private final List<Keyframe> keyframes;
    private final Loudness loudness;
    private final List<Levels> levels;
    private final @Nullable Evidence[] evidence;

    public Hearing(Snapshot snapshot) {
        keyframes = snapshot.keyframes();
        Loudness known = snapshot.known().loudness();
        Beam beam = snapshot.isWhole() ? beam(snapshot) : known.beam();
        // The walls know the shape of a beam better than the tracks do, which only show that there is one.
        loudness = beam.isEven() || known.beam().isEven() ? known.with(beam) : known;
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
                            .map(found -> found.correctedBy(loudness))
                            .toList());
        }
    }

    private Hearing(Hearing before, Loudness loudness) {
        this.loudness = loudness;
        keyframes = before.keyframes;
        levels =
                before.levels.stream().map(found -> found.correctedBy(loudness)).toList();
        evidence = new Evidence[keyframes.size()];
    }

    /** It is known only against the heading, and so only with odometry. */
    private static Beam beam(Snapshot snapshot) {
        List<Keyframe> first = snapshot.keyframes().subList(0, Math.min(snapshot.size(), MOST_CONTEXT_KEYFRAMES));
        Links links = new Links(first, snapshot.known().repair(), 1);
        double[] steps = new double[first.size()];
        Arrays.setAll(steps, to -> {
            Link link = links.measured(to);
            return link == null || link.from() != to - 1
                    ? Double.NaN
                    : link.motion().step().x();
        });
        return Beam.heardAlong(first.stream().map(Keyframe::echoes).toList(), steps);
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

    Loudness loudness() {
        return loudness;
    }

    List<Levels> levels() {
        return levels;
    }

    public Evidence evidence(int keyframe) {
        Evidence known = evidence[keyframe];
        if (known == null) {
            known = new Evidence(keyframes.get(keyframe).echoes(), levels.get(keyframe), loudness);
            evidence[keyframe] = known;
        }
        return known;
    }

    List<Listener> listeners(BitSet which, List<Pose> poses) {
        return which.stream()
                .mapToObj(keyframe -> new Listener(keyframe, poses.get(keyframe), evidence(keyframe)))
                .toList();
    }

    /** With the loudness of each path learnt from the walls that were in plain view of keyframes whose place is firm. */
    Hearing taughtBy(List<Placement> placements, Surroundings surroundings) {
        List<Loudness.Lesson> lessons = new ArrayList<>();
        for (int keyframe = 0; keyframe < placements.size(); keyframe += 1 + placements.size() / MOST_LESSONS) {
            Vector3 place = placements.get(keyframe).pose().position();

            if (placements.get(keyframe).firm()) {
                List<Plane> walls = surroundings.audibleFrom(place).stream()
                        .filter(Reflector::isWall)
                        .map(wall -> surroundings.landmarks().planes().get(wall.first()))
                        .toList();
                double yaw = placements.get(keyframe).pose().yaw();
                lessons.add(new Loudness.Lesson(
                        keyframes.get(keyframe).echoes(),
                        levels.get(keyframe),
                        walls.stream()
                                .mapToDouble(wall -> wall.distanceFrom(place))
                                .toArray(),
                        walls.stream().map(wall -> wall.normal().turned(-yaw)).toList()));
            }
        }
        return lessons.isEmpty() ? this : new Hearing(this, Loudness.learntFrom(lessons, loudness.beam()));
    }
}
