package org.omnibat.slam.internal.revision;

import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.acoustics.SoundSpeed;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.Neighbours;
import org.omnibat.slam.internal.floorplan.RoomJudge;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.Rooms;
import org.omnibat.slam.internal.floorplan.search.Outline;
import org.omnibat.slam.internal.floorplan.search.RoomFinder;
import org.omnibat.slam.internal.graph.Marginals;
import org.omnibat.slam.internal.graph.Segment;
import org.omnibat.slam.internal.solid.SolidJudge;
import org.omnibat.slam.internal.tracking.Surroundings;

/** Encloses the active keyframes, in rings or in a solid, and judges the result once the path is fitted to it. */
final class RoomStage {
    private final Snapshot snapshot;
    private final Hearing hearing;
    private final BitSet active;

    private final List<Outline> outlines;
    private final Rooms rooms;
    private final List<FoundRoom> kept;
    private final Surroundings surroundings;

    /** {@code earlier} are rings to start from, and {@code kept} the rooms that stay as they are. */
    RoomStage(
            Snapshot snapshot,
            Hearing hearing,
            BitSet active,
            List<Pose> poses,
            List<Segment> segments,
            List<Ring> earlier,
            List<FoundRoom> kept) {
        this.snapshot = snapshot;
        this.hearing = hearing;
        this.active = active;

        this.kept = kept;
        List<Listener> listeners = hearing.listeners(active, poses);
        boolean flat = snapshot.dimension() == 2;
        outlines = flat
                ? new RoomFinder(listeners, segments, FoundRoom.ringsOf(kept)).find(snapshot.firstFree(), earlier)
                : List.of();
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

    Surroundings surroundings() {
        return surroundings;
    }

    /** With their walls where a refit has put them. */
    List<Ring> rings(Refit refit) {
        return IntStream.range(0, outlines.size())
                .mapToObj(room -> rooms.moved(room, refit.fitted().values().landmarks()))
                .toList();
    }

    List<FoundRoom> judge(Refit refit, Marginals marginals, List<Segment> segments) {
        List<Listener> listeners = hearing.listeners(active, refit.poses());
        if (snapshot.dimension() == 3) {
            List<Segment> own = refit.fitted().segments().stream()
                    .filter(segment -> segment.wall() < surroundings.landmarks().size())
                    .toList();
            return new SolidJudge(listeners, own)
                    .judge(marginals, segments).stream()
                            .map(room -> Ambiguities.added(room, snapshot, refit))
                            .toList();
        }
        RoomJudge judge = new RoomJudge(listeners, segments, marginals, SoundSpeed.relativeSigma(snapshot.options()));
        List<Ring> rings = rings(refit);

        BiFunction<Integer, Neighbours, Optional<FoundRoom>> judged = (room, neighbours) -> judge.judge(
                rings.get(room),
                outlines.get(room).disputed(),
                misheard(rings.get(room), refit),
                rooms.firstWall(room),
                neighbours);
        List<Optional<FoundRoom>> alone = IntStream.range(0, rings.size())
                .mapToObj(room -> judged.apply(room, Neighbours.NONE))
                .toList();
        if (rings.size() == 1 && kept.isEmpty()) {
            return alone.get(0).stream()
                    .map(found -> Ambiguities.added(found, snapshot, refit))
                    .toList();
        }
        // The others are taken as they stand alone, so that two faint walls cannot vouch for each other.
        return IntStream.range(0, rings.size())
                .mapToObj(room -> alone.get(room)
                        .filter(FoundRoom::isClosed)
                        .or(() -> judged.apply(room, neighboursOf(room, alone))))
                .flatMap(Optional::stream)
                .toList();
    }

    /** Where a long stretch of the path does not hear its room, one of them is wrong, unless the speaker faced away. */
    private List<Advice> misheard(Ring ring, Refit refit) {
        return refit
                .support()
                .misplacedAmong(
                        keyframe -> ring.contains(refit.poses().get(keyframe).position()))
                .stream()
                .filter(any -> hearing.loudness().beam().isEven())
                .mapToObj(keyframe -> new Advice(
                        "Part of this room does not sound like its outline. Drive round it again.",
                        refit.poses().get(keyframe).position()))
                .toList();
    }

    private Neighbours neighboursOf(int room, List<Optional<FoundRoom>> all) {
        return new Neighbours(Stream.concat(
                        kept.stream(),
                        IntStream.range(0, all.size())
                                .filter(other -> other != room)
                                .mapToObj(all::get)
                                .flatMap(Optional::stream))
                .toList());
    }
}
