package org.omnibat.slam.internal.ranges.uniqueness;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.geometry.Spectrum;
import org.omnibat.slam.internal.ranges.model.Geometry;

/** Says whether other rooms fit the same distances within their noise. docs/theory.md explains each class. */
public final class Uniqueness {
    /** A direction with a standard deviation beyond this, about 6°, is not determined. */
    public static final double LOOSE_RADIANS = 0.1;

    /** A normal with less than this across the path, 30°, is much the same wall in its mirror image. */
    private static final double LEAST_COSINE_ACROSS = 0.5;

    private final Layout layout;
    private final Clues clues;
    private final Coverage coverage;

    private Uniqueness(Layout layout, Clues clues) {
        this.layout = layout;
        this.clues = clues;
        coverage = new Coverage(layout, clues);
    }

    /** Why other rooms fit, and what would settle it; empty when the room is unique up to a rigid motion. */
    public static List<Ambiguity> judge(Layout layout, Clues clues) {
        return FreedomAdvice.describe(freedoms(layout, clues), layout);
    }

    public static List<Freedom> freedoms(Layout layout, Clues clues) {
        if (layout.walls().isEmpty() || layout.path().isEmpty()) {
            throw new IllegalArgumentException("a verdict needs a wall and a waypoint");
        }
        return new Uniqueness(layout, clues).freedoms();
    }

    private List<Freedom> freedoms() {
        List<Vector3> across = coverage.thinDirections();
        if (!across.isEmpty()) {
            List<Freedom> degenerate = degenerate(across);
            if (!degenerate.isEmpty()) {
                return degenerate;
            }
        }
        List<Freedom> found = flips();
        if (across.isEmpty() && !clues.odometry() && !clues.rightAngles()) {
            List<Matrix3> strains = Rigidity.freeStrains(layout, clues, coverage);
            if (!strains.isEmpty()) {
                found.add(new Freedom.Strain(strains));
            }
        }
        return found.isEmpty() ? loose() : found;
    }

    /** The distances span too few dimensions: either the normals do, or the waypoints. */
    private List<Freedom> degenerate(List<Vector3> across) {
        int dimension = layout.dimension();
        Vector3[] normals = new Vector3[layout.walls().size()];
        boolean anyTurns = false;
        for (int wall = 0; wall < normals.length; wall++) {
            normals[wall] = layout.normal(wall);
            // With odometry the whole of a square room can be mirrored in the path.
            anyTurns |= mayTurn(wall, across, clues.rightAngles() && !clues.odometry());
        }
        Spectrum span = Moments.squares(normals).spectrum(dimension);
        if (!clues.odometry() && span.least() < normals.length * Geometry.SAME_RADIANS * Geometry.SAME_RADIANS) {
            return List.of(new Freedom.Slide(span.direction(dimension - 1)));
        }
        return anyTurns ? List.of(new Freedom.FlatPath(across)) : List.of();
    }

    private List<Freedom> flips() {
        List<Freedom> flips = new ArrayList<>();
        for (int wall = 0; wall < layout.walls().size(); wall++) {
            List<Vector3> across = coverage.everywhereHeard(wall) ? List.of() : coverage.thinDirections(wall);
            boolean moves = across.size() > 1 || (across.size() == 1 && mirrorDiffers(wall, across.get(0)));
            if (moves && mayTurn(wall, across, clues.rightAngles())) {
                flips.add(new Freedom.Flip(wall, across.get(0)));
            }
        }
        return flips;
    }

    private boolean mayTurn(int wall, List<Vector3> across, boolean staysSquare) {
        if (clues.knownNormals().contains(wall)) {
            return false;
        }
        if (!staysSquare || across.size() > 1) {
            return true;
        }
        // Mirrored, the wall must face the other way or along another axis of the room.
        double cosine = Math.abs(1 - 2 * Math.pow(layout.normal(wall).dot(across.get(0)), 2));
        boolean square = cosine < Math.sin(2 * Geometry.SAME_RADIANS) || cosine > Math.cos(2 * Geometry.SAME_RADIANS);
        return square && Math.abs(layout.normal(wall).dot(across.get(0))) > LEAST_COSINE_ACROSS;
    }

    private boolean mirrorDiffers(int wall, Vector3 across) {
        return 2 * Math.abs(layout.normal(wall).dot(across)) > Geometry.SAME_RADIANS;
    }

    private List<Freedom> loose() {
        List<Integer> loose = new ArrayList<>();
        for (int wall = 0; wall < layout.walls().size(); wall++) {
            if (!(layout.walls().get(wall).angleSigma() <= LOOSE_RADIANS)) {
                loose.add(wall);
            }
        }
        return loose.isEmpty() ? List.of() : List.of(new Freedom.Loose(loose));
    }
}
