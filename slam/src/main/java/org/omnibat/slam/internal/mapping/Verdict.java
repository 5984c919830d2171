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
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.ranges.Clues;
import org.omnibat.slam.internal.ranges.Layout;
import org.omnibat.slam.internal.ranges.Uniqueness;
import org.omnibat.slam.internal.room.Face;
import org.omnibat.slam.internal.room.Furnished;
import org.omnibat.slam.internal.room.HeardWall;
import org.omnibat.slam.internal.room.OpenRoom;
import org.omnibat.slam.internal.room.RoomSearch;
import org.omnibat.slam.internal.room.Route;

/** Turns an estimate's planes into a room, and says how sure that is. When in doubt it says so. */
final class Verdict {
    /** A wall is listed on its own merits when it is well heard and its direction is known to about a degree. */
    private static final double TRUSTED_RADIANS = 0.02;

    /** Two accounts within this of each other both fit. */
    static final double DECISIVE_NATS = 12;

    /** When walls are heard at fewer of the stations than this, the path between them is guesswork. */
    private static final double LEAST_SHARE_HEARD = 0.5;

    /** Odometry can make a straight path seem to stray this far from its line. */
    private static final double PATH_SIGMA_METRES = 0.03;

    /** Odometry this much worse than good belongs to another run, unless a room closes beyond doubt in spite of it. */
    private static final double WORST_ROUGHNESS = 4.5;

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
        if (fitted().noneMatch(estimate::isStrong)) {
            return guesses();
        }
        List<Furnished> rooms = RoomSearch.rooms(walls, path, estimate.dimension());
        if (rooms.isEmpty()) {
            return open(fitted().boxed().toList(), List.of());
        }
        List<Face> faces = rooms.get(0).room().faces();
        List<Advice> doubts = new Doubts(estimate, walls, rooms).all();
        List<Ambiguity> ambiguities = ambiguities(faces).stream()
                .filter(ambiguity -> !ambiguity.kind().equals("mirrored-wall"))
                .toList();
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
        return new Findings(estimate, Status.INSUFFICIENT, faces, List.of(), List.of(Guidance.whenOnlyGuessed()));
    }

    private boolean isPathHeard() {
        long listening = estimate.pings.stream().filter(ping -> ping.size() > 0).count();
        long hearing =
                estimate.matches.stream().filter(matches -> !matches.isEmpty()).count();
        return hearing > LEAST_SHARE_HEARD * listening;
    }

    /** The findings when the walls close no room, or none beyond doubt. */
    private Findings open(List<Integer> candidates, List<Advice> doubts) {
        List<Integer> strong = candidates.stream()
                .filter(wall -> estimate.isStrong(walls.get(wall).rivalOf()))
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
        List<Ambiguity> ambiguities = ambiguities(faces).stream()
                .filter(ambiguity -> trusted.isEmpty() || !ambiguity.kind().equals("mirrored-wall"))
                .toList();
        if (!ambiguities.isEmpty()) {
            return ambiguous(faces, ambiguities);
        }
        List<Advice> advice = doubts.isEmpty()
                ? List.of(Guidance.whenOpen(faces, path))
                : doubts.stream().map(doubt -> Guidance.approach(doubt, path)).toList();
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

    private boolean isTrusted(int wall) {
        return estimate.isStrong(wall) && !flippable.get(wall) && estimate.angleSigma(wall) < TRUSTED_RADIANS;
    }

    /** Asks the same test as the paper's solver, with what the echoes and the odometry add to bare distances. */
    private List<Ambiguity> ambiguities(List<Face> faces) {
        List<Face> owned = owned(faces);
        List<Wall> layout =
                owned.stream().map(face -> Report.wallOf(face, estimate)).toList();
        boolean[][] heard = new boolean[estimate.size()][owned.size()];
        List<Clues.Angle> angles = new ArrayList<>();
        for (int a = 0; a < owned.size(); a++) {
            int column = a;
            estimate.supports.get(owned.get(a).wall()).heard().forEach(station -> heard[station][column] = true);
            for (int b = 0; b < owned.size(); b++) {
                if (estimate.scene
                        .bounces()
                        .contains(new Route(owned.get(a).wall(), owned.get(b).wall()))) {
                    angles.add(new Clues.Angle(
                            a,
                            b,
                            Math.hypot(layout.get(a).angleSigma(), layout.get(b).angleSigma())));
                }
            }
        }
        boolean square = estimate.options.rightAngles();
        Clues clues = estimate.hasOdometry
                ? Clues.withOdometry(PATH_SIGMA_METRES, square)
                : Clues.withoutOdometry(square, angles);

        return Uniqueness.judge(new Layout(estimate.dimension(), layout, path, heard, estimate.rangeSigma()), clues);
    }

    /** A rival that won stands for the wall whose echoes it took. */
    private List<Face> owned(List<Face> faces) {
        return faces.stream()
                .map(face -> new Face(walls.get(face.wall()).rivalOf(), face.plane(), face.corners()))
                .toList();
    }
}
