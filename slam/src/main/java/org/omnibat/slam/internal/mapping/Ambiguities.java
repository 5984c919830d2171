package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.ranges.Clues;
import org.omnibat.slam.internal.ranges.Layout;
import org.omnibat.slam.internal.ranges.Uniqueness;
import org.omnibat.slam.internal.room.Face;
import org.omnibat.slam.internal.room.Route;
import org.omnibat.slam.internal.sorting.Crossings;

/** Asks the same test as the paper's solver, with what the echoes and the odometry add to bare distances. */
final class Ambiguities {
    /** Odometry can make a straight path seem to stray this far from its line. */
    private static final double PATH_SIGMA_METRES = 0.03;

    private static final Ambiguity MIRRORED_PATH = new Ambiguity(
            "mirrored-path",
            "The room, or an arm of it, is symmetric, and the path may have crossed its middle or turned back there. Cross the middle squarely, or supply odometry.");

    /** Over so many steps at once, a smooth path could have gone anywhere. */
    private static final double GAP_STEPS = 4;

    /** Walls within about 1° of facing each other mirror a path well enough to mislead. */
    private static final double FACING_COSINE = 0.9998;

    private Ambiguities() {}

    /** A wall that could flip is settled by having to close the room; a symmetric room brings a doubt of its own. */
    static List<Ambiguity> ofClosedRoom(Estimate estimate, List<Face> faces) {
        List<Ambiguity> found = of(estimate, faces, false);
        return found.isEmpty() && !estimate.hasOdometry && mayFold(estimate, faces) ? List.of(MIRRORED_PATH) : found;
    }

    /** {@code mayFlip} is false when each wall is already known not to be its own mirror image in the path. */
    static List<Ambiguity> of(Estimate estimate, List<Face> faces, boolean mayFlip) {
        List<Wall> walls = faces.stream()
                .map(face -> Precision.wallOf(Report.idOf(face, faces), face, estimate))
                .toList();
        boolean[][] heard = new boolean[estimate.size()][faces.size()];
        for (int column = 0; column < faces.size(); column++) {
            for (int station :
                    estimate.supports.get(faces.get(column).wall()).heard().toArray()) {
                heard[station][column] = true;
            }
        }
        boolean square = estimate.options.rightAngles();
        Clues clues = estimate.hasOdometry
                ? Clues.withOdometry(PATH_SIGMA_METRES, square)
                : Clues.withoutOdometry(square, heardAngles(estimate, faces, walls));
        return Uniqueness.judge(
                        new Layout(estimate.dimension(), walls, estimate.path(), heard, estimate.rangeSigma()), clues)
                .stream()
                .filter(ambiguity -> mayFlip || !ambiguity.kind().equals("mirrored-wall"))
                .toList();
    }

    private static List<Clues.Angle> heardAngles(Estimate estimate, List<Face> faces, List<Wall> walls) {
        List<Clues.Angle> angles = new ArrayList<>();
        for (int a = 0; a < faces.size(); a++) {
            for (int b = 0; b < faces.size(); b++) {
                if (estimate.scene
                        .bounces()
                        .contains(new Route(faces.get(a).wall(), faces.get(b).wall()))) {
                    angles.add(new Clues.Angle(
                            a,
                            b,
                            Math.hypot(walls.get(a).angleSigma(), walls.get(b).angleSigma())));
                }
            }
        }
        return angles;
    }

    /** Between facing walls the path may fold where the motion cannot tell: in an arm of the room, or in a gap. */
    private static boolean mayFold(Estimate estimate, List<Face> faces) {
        BitSet strays = Strays.among(estimate);
        List<Integer> placed = IntStream.range(0, estimate.size())
                .filter(station -> !strays.get(station))
                .boxed()
                .toList();
        List<Vector3> path = placed.stream().map(estimate::place).toList();
        if (hasFacingWalls(faces) && (!isConvex(faces) || hasGap(estimate, placed))) {
            return true;
        }
        return placed.size() >= Estimate.FEWEST_STATIONS
                && Crossings.leaveDoubt(
                        path,
                        placed.stream()
                                .map(station ->
                                        estimate.stations.get(station).echoes().ranges())
                                .toList(),
                        faces.stream().map(Face::plane).toList(),
                        estimate.dimension());
    }

    private static boolean hasGap(Estimate estimate, List<Integer> placed) {
        return IntStream.range(1, placed.size())
                .anyMatch(i -> placed.get(i) - placed.get(i - 1) > GAP_STEPS
                        || estimate.place(placed.get(i)).distanceTo(estimate.place(placed.get(i - 1)))
                                > GAP_STEPS * estimate.usualStep);
    }

    private static boolean isConvex(List<Face> faces) {
        return faces.stream()
                .allMatch(face -> faces.stream()
                        .allMatch(other -> face.plane().distanceFrom(other.middle()) > -Candidate.SAME_CORNER_METRES));
    }

    private static boolean hasFacingWalls(List<Face> faces) {
        return faces.stream()
                .filter(face -> face.plane().isUpright())
                .anyMatch(face ->
                        faces.stream().anyMatch(other -> face.plane().cosineTo(other.plane()) < -FACING_COSINE));
    }
}
