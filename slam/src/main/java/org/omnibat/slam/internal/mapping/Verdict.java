package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.room.Face;
import org.omnibat.slam.internal.room.Furnished;
import org.omnibat.slam.internal.room.HeardWall;
import org.omnibat.slam.internal.room.OpenRoom;
import org.omnibat.slam.internal.room.RoomSearch;

/** Turns an estimate's planes into a room, and says how sure that is. When in doubt it says so. */
final class Verdict {
    /** A wall is listed on its own merits when it is well heard and its direction is known to about a degree. */
    private static final double TRUSTED_RADIANS = 0.02;

    /** Two accounts within this of each other both fit. */
    static final double DECISIVE_NATS = 12;

    /** When walls are heard at fewer of the stations than this, the path between them is guesswork. */
    private static final double LEAST_SHARE_HEARD = 0.5;

    /** Odometry this much worse than good belongs to another run. */
    static final double WORST_ROUGHNESS = 4.5;

    /** Without odometry nothing else holds the path together, so nearly all of it must be placed. */
    private static final double LEAST_SHARE_PLACED = 0.8;

    private final Estimate estimate;
    private final List<Vector3> path;
    private final List<HeardWall> walls = new ArrayList<>();

    /** The walls whose mirror image in the path fits about as well. */
    private final BitSet flippable = new BitSet();

    Verdict(Estimate estimate) {
        this.estimate = estimate;
        path = estimate.path();
        int count = estimate.supports.size();
        for (int wall = 0; wall < count; wall++) {
            walls.add(estimate.supports
                    .get(wall)
                    .asHeardWall(estimate.scene.planes().get(wall), path, wall));
        }
        Selection selection = new Selection(estimate);
        for (int wall = 0; wall < count; wall++) {
            Optional<Support> rival = selection.rivalOf(wall);
            if (rival.isPresent()) {
                walls.add(rival.get().asHeardWall(rival.get().plane(), path, wall));
                flippable.set(
                        wall, rival.get().total() > estimate.supports.get(wall).total() - DECISIVE_NATS);
            }
        }
    }

    Findings findings() {
        if (!isPathHeard()) {
            return nothing();
        }
        if (fitted().noneMatch(this::isStrong)) {
            return guesses();
        }
        List<Furnished> rooms = RoomSearch.rooms(walls, path, estimate.dimension());
        if (rooms.isEmpty()) {
            return open(fitted().boxed().toList(), List.of());
        }
        List<Face> faces = rooms.get(0).room().faces();
        List<Advice> doubts = Doubts.about(new Candidate(estimate, path, walls, rooms));
        List<Ambiguity> ambiguities = Ambiguities.ofClosedRoom(estimate, owned(faces));
        if (!ambiguities.isEmpty()) {
            return ambiguous(faces, ambiguities);
        }
        if (doubts.isEmpty()) {
            return new Findings(estimate, Status.UNIQUE, owned(faces), List.of(), List.of());
        }
        IntStream others = fitted().filter(wall -> !rooms.get(0).accountsFor(wall, walls) && isTrusted(wall));
        return open(
                IntStream.concat(faces.stream().mapToInt(Face::wall), others)
                        .boxed()
                        .toList(),
                doubts);
    }

    private IntStream fitted() {
        return IntStream.range(0, estimate.supports.size());
    }

    private Findings nothing() {
        return new Findings(
                estimate, Status.INSUFFICIENT, List.of(), List.of(), List.of(Guidance.whenLittleIsHeard(estimate)));
    }

    /** The likeliest walls, when none is heard well enough to be trusted. */
    private Findings guesses() {
        List<Face> faces = OpenRoom.faces(fitted().boxed().toList(), walls, estimate.dimension(), List.of());
        return new Findings(
                estimate, Status.INSUFFICIENT, owned(faces), List.of(), List.of(Guidance.whenOnlyGuessed()));
    }

    private boolean isPathHeard() {
        long listening = estimate.pings.stream().filter(ping -> ping.size() > 0).count();
        BitSet strays = Strays.among(estimate);
        long hearing = IntStream.range(0, estimate.size())
                .filter(station ->
                        !strays.get(station) && !estimate.matches.get(station).isEmpty())
                .count();
        return hearing > (estimate.hasOdometry ? LEAST_SHARE_HEARD : LEAST_SHARE_PLACED) * listening;
    }

    /** The findings when the walls close no room, or none beyond doubt. */
    private Findings open(List<Integer> candidates, List<Advice> doubts) {
        List<Integer> strong = candidates.stream()
                .filter(wall -> isStrong(walls.get(wall).rivalOf()))
                .toList();
        List<Integer> trusted = strong.stream()
                .filter(wall -> !doubts.isEmpty() || isTrusted(wall))
                .toList();
        List<Vector3> gaps =
                doubts.stream().map(Advice::goTo).filter(Objects::nonNull).toList();
        List<Face> faces = OpenRoom.faces(trusted.isEmpty() ? strong : trusted, walls, estimate.dimension(), gaps);
        if (faces.isEmpty() || estimate.roughness > WORST_ROUGHNESS) {
            return nothing();
        }
        List<Ambiguity> ambiguities = Ambiguities.of(estimate, owned(faces), trusted.isEmpty());
        if (!ambiguities.isEmpty()) {
            return ambiguous(faces, ambiguities);
        }
        List<Advice> advice =
                doubts.isEmpty() ? List.of(Guidance.whenOpen(faces, path)) : Guidance.whenInDoubt(doubts, path);
        return new Findings(
                estimate, trusted.isEmpty() ? Status.INSUFFICIENT : Status.PARTIAL, owned(faces), List.of(), advice);
    }

    private Findings ambiguous(List<Face> faces, List<Ambiguity> ambiguities) {
        return new Findings(
                estimate,
                Status.AMBIGUOUS,
                owned(faces),
                ambiguities,
                List.of(Guidance.whenAmbiguous(ambiguities.get(0), estimate)));
    }

    private boolean isStrong(int wall) {
        return Chance.isBeatenBy(wall, estimate);
    }

    private boolean isTrusted(int wall) {
        return isStrong(wall) && !flippable.get(wall) && Precision.ofAngle(wall, estimate) < TRUSTED_RADIANS;
    }

    /** A rival that won stands for the wall whose echoes it took. */
    private List<Face> owned(List<Face> faces) {
        return faces.stream()
                .map(face -> new Face(walls.get(face.wall()).rivalOf(), face.plane(), face.corners()))
                .sorted(Findings.IN_ORDER)
                .toList();
    }
}
