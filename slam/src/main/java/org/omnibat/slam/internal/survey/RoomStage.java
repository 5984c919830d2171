package org.omnibat.slam.internal.survey;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.Listener;
import org.omnibat.slam.internal.floorplan.Obstacles;
import org.omnibat.slam.internal.floorplan.Outline;
import org.omnibat.slam.internal.floorplan.Ring;
import org.omnibat.slam.internal.floorplan.RoomFinder;
import org.omnibat.slam.internal.floorplan.RoomJudge;
import org.omnibat.slam.internal.floorplan.Rooms;
import org.omnibat.slam.internal.graph.Marginals;
import org.omnibat.slam.internal.graph.Segment;
import org.omnibat.slam.internal.solid.SolidJudge;
import org.omnibat.slam.internal.tracking.Surroundings;

/** Encloses the active keyframes, in rings or in a solid, and judges the result once the path is fitted to it. */
final class RoomStage {
    /** The relative error of the speed of sound: 0.17% a degree, for a thermometer good to 1.5 °C and a guess good to 5. */
    private static final double MEASURED_SCALE_SIGMA = 0.0026;

    private static final double ASSUMED_SCALE_SIGMA = 0.0086;

    /** A steady echo is a ceiling when at least this share of the walls' peaks came by way of it. */
    private static final double LEAST_OVERHEAD_SHARE = 0.1;

    private static final double SAME_METRES = 0.01;

    private final Snapshot snapshot;
    private final Hearing hearing;
    private final BitSet active;

    private final List<Outline> outlines;
    private final Rooms rooms;
    private final boolean isAlone;
    private final Surroundings surroundings;

    /** {@code earlier} are rings to start from, and {@code kept} those of rooms that stay as they are. */
    RoomStage(
            Snapshot snapshot,
            Hearing hearing,
            BitSet active,
            List<Pose> poses,
            List<Segment> segments,
            List<Ring> earlier,
            List<Ring> kept) {
        this.snapshot = snapshot;
        this.hearing = hearing;
        this.active = active;

        isAlone = kept.isEmpty();
        List<Listener> listeners = hearing.listeners(active, poses);
        boolean flat = snapshot.dimension() == 2;
        outlines = flat ? new RoomFinder(listeners, segments, kept).find(snapshot.firstFree(), earlier) : List.of();
        List<Boolean> sure =
                outlines.stream().map(outline -> outline.isSure(listeners)).toList();
        rooms = new Rooms(outlines.stream().map(Outline::ring).toList(), sure::get);
        surroundings = flat
                ? rooms
                : Surroundings.Endless.of(
                        3,
                        new SolidJudge(listeners, segments).planes(),
                        listeners.get(0).place(),
                        snapshot.known().isClosed());
    }

    static double scaleSigma(MapperOptions options) {
        return options.temperatureMeasured() ? MEASURED_SCALE_SIGMA : ASSUMED_SCALE_SIGMA;
    }

    Surroundings surroundings() {
        return surroundings;
    }

    /** With their walls where a refit has put them. */
    List<Ring> rings(Refit refit) {
        return IntStream.range(0, outlines.size())
                .mapToObj(room -> rooms.moved(room, refit.fitted().values().landmarks()))
                .toList();
    }

    List<SurveyedRoom> judge(Refit refit, Marginals marginals, List<Segment> segments) {
        List<Listener> listeners = hearing.listeners(active, refit.poses());
        if (snapshot.dimension() == 3) {
            List<Segment> own = refit.fitted().segments().stream()
                    .filter(segment -> segment.wall() < surroundings.landmarks().size())
                    .toList();
            return new SolidJudge(listeners, own)
                    .judge(marginals, segments).stream()
                            .map(room -> new SurveyedRoom(
                                    Ambiguities.added(room, snapshot, refit), List.of(), Double.NaN, Double.NaN))
                            .toList();
        }
        RoomJudge judge = new RoomJudge(listeners, segments, marginals, scaleSigma(snapshot.options()));
        List<Ring> rings = rings(refit);

        List<SurveyedRoom> surveyed = new ArrayList<>();
        for (int room = 0; room < rings.size(); room++) {
            Ring ring = rings.get(room);
            judge.judge(ring, outlines.get(room).disputed(), rooms.firstWall(room))
                    .map(found -> rings.size() == 1 && isAlone ? Ambiguities.added(found, snapshot, refit) : found)
                    .ifPresent(
                            found -> surveyed.add(underCeiling(found, Obstacles.in(ring, listeners, segments), refit)));
        }
        return surveyed;
    }

    private SurveyedRoom underCeiling(FoundRoom room, List<List<Vector3>> obstacles, Refit refit) {
        List<Sighting> sightings = refit.fitted().graph().sightings().stream()
                .filter(sighting -> Arrays.binarySearch(room.keyframes(), sighting.keyframe()) >= 0)
                .toList();
        List<Levels> levels = sightings.stream()
                .filter(sighting -> sighting.peak().overhead())
                .map(sighting -> hearing.levels().get(sighting.keyframe()))
                .toList();
        boolean heard = levels.size() > LEAST_OVERHEAD_SHARE * sightings.size();
        FoundRoom.Shape shape = room.shape();
        if (heard && shape != null) {
            // Where there is no ceiling, the steady echoes between facing walls pass for one.
            double headroom = median(levels, Levels::headroom);
            double height = median(levels, Levels::height);
            heard = !(isSideOf(shape, headroom) && (Double.isNaN(height) || isSideOf(shape, height)));
        }
        FoundRoom judged = heard || obstacles.isEmpty()
                ? room
                : room.doubted(new Advice(
                        "No ceiling is heard here, so a row of furniture may pass for a wall. Check the outline by eye.",
                        null));
        return new SurveyedRoom(
                judged,
                obstacles,
                heard ? median(levels, Levels::headroom) : Double.NaN,
                heard ? median(levels, Levels::height) : Double.NaN);
    }

    private static boolean isSideOf(FoundRoom.Shape shape, double metres) {
        return Math.min(
                        Math.abs(shape.width().value() - metres),
                        Math.abs(shape.length().value() - metres))
                < SAME_METRES;
    }

    private static double median(List<Levels> levels, ToDoubleFunction<Levels> value) {
        return levels.stream().mapToDouble(value).sorted().toArray()[levels.size() / 2];
    }
}
