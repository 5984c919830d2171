package org.omnibat.slam.internal.ranges.uniqueness;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.ranges.model.Geometry;

/** Gives each freedom the name of its class, and says what a person can do about it. */
public final class FreedomAdvice {
    /** A move of this many range sigmas fixes a wall's direction to a degree or so. */
    private static final double SIGMAS_TO_MOVE = 20;

    /** The advice never asks for less: a shorter move is no easier to make, and tells less. */
    private static final double LEAST_MOVE_METRES = 0.5;

    /** Normals within this of one line or plane, under 2°, are taken to have been built that way. */
    private static final double ALIGNED_RADIANS = Geometry.SAME_RADIANS / 3;

    /** A strain has three entries within a plane, so a fourth normal in that plane tells nothing new. */
    private static final int DEPENDENT_IN_PLANE = 4;

    private final Layout layout;

    private FreedomAdvice(Layout layout) {
        this.layout = layout;
    }

    public static List<Ambiguity> describe(List<Freedom> freedoms, Layout layout) {
        List<Ambiguity> ambiguities = new ArrayList<>();
        for (Freedom freedom : freedoms) {
            ambiguities.add(new FreedomAdvice(layout).describe(freedom));
        }
        return ambiguities;
    }

    private Ambiguity describe(Freedom freedom) {
        if (freedom instanceof Freedom.FlatPath flat) {
            return flatPath(layout.dimension() - flat.across().size());
        }
        if (freedom instanceof Freedom.Flip flip) {
            String shape = layout.dimension() == 2 ? "line" : "plane";
            return new Ambiguity(
                    "mirrored-wall",
                    "Wall " + id(flip.wall()) + " was heard only from one " + shape + ", and fits on either side of it."
                            + " Measure it again from at least " + move() + " off that " + shape + ".");
        }
        if (freedom instanceof Freedom.Strain strain) {
            return strain(strain.strains());
        }
        if (freedom instanceof Freedom.Rival) {
            return new Ambiguity(
                    "separate-solutions",
                    "A second, quite different room fits as well. Fill gaps in the distances, or add waypoints or the"
                            + " lengths of steps in other directions.");
        }
        if (freedom instanceof Freedom.Loose loose) {
            String ids = loose.walls().stream().map(this::id).collect(Collectors.joining(", "));
            return new Ambiguity(
                    "loose-walls",
                    "The distances hardly fix the direction of " + ids
                            + ". Add waypoints, far apart, from which those and the other walls are heard together.");
        }
        return new Ambiguity(
                "parallel-walls",
                "Nothing shows movement along the walls: either all of them run one way, or the path never left a "
                        + (layout.dimension() == 2 ? "line" : "plane")
                        + ". Measure a wall that faces the missing way while moving toward it, or give odometry.");
    }

    private Ambiguity flatPath(int span) {
        String third = layout.dimension() == 3 ? ", and as far up or down." : ".";
        return switch (span) {
            case 0 ->
                new Ambiguity(
                        "coincident-waypoints",
                        "The waypoints are all in one place. Move at least " + move() + " ahead, as far sideways"
                                + third);
            case 1 ->
                new Ambiguity(
                        "collinear-waypoints",
                        "The waypoints lie on a line, so each wall fits on either side of it. Move at least " + move()
                                + " sideways" + third);
            default ->
                new Ambiguity(
                        "coplanar-waypoints",
                        "The waypoints lie in a plane, so each wall fits on either side of it. Move at least " + move()
                                + " out of that plane: up or down, if the path is level.");
        };
    }

    private Ambiguity strain(List<Matrix3> strains) {
        int count = strains.size();
        String cure = " Give odometry, or the lengths of " + (count + 2)
                + " or more steps in different directions, or the normals of " + mostSheared(strains.get(0))
                + (count > 1 ? " and more" : "") + "; or say that the walls meet at right angles, if they do.";
        if (layout.dimension() == 2) {
            return new Ambiguity(
                    "parallelogram",
                    "Within the noise the walls run in only two directions, so the angle between them is free." + cure);
        }
        String ways = "room and path can be sheared together in " + (count == 1 ? "one way." : count + " ways.");
        return hasDependentWalls()
                ? new Ambiguity(
                        "row-dependent",
                        "Some walls are parallel or share a direction, as upright ones do, so " + ways + cure)
                : new Ambiguity("linear-map", "Within the noise the walls face too few ways, so " + ways + cure);
    }

    /** Whether a wall's equation repeats the others': two normals lie on a line, or four in a plane. */
    private boolean hasDependentWalls() {
        for (int a = 0; a < layout.walls().size(); a++) {
            for (int b = 0; b < a; b++) {
                Vector3 edge = layout.normal(a).cross(layout.normal(b));
                long inPlane = layout.walls().stream()
                        .filter(wall -> Math.abs(wall.normal().dot(edge)) < ALIGNED_RADIANS * edge.length())
                        .count();
                if (edge.length() < ALIGNED_RADIANS || inPlane >= DEPENDENT_IN_PLANE) {
                    return true;
                }
            }
        }
        return false;
    }

    /** The two walls whose angle a strain changes most. */
    private String mostSheared(Matrix3 strain) {
        String pair = "two walls";
        double most = 0;
        for (int a = 0; a < layout.walls().size(); a++) {
            for (int b = a + 1; b < layout.walls().size(); b++) {
                double change = Math.abs(layout.normal(a).dot(strain.times(layout.normal(b))));
                if (change > most) {
                    most = change;
                    pair = "walls " + id(a) + " and " + id(b);
                }
            }
        }
        return pair;
    }

    private String id(int wall) {
        return layout.walls().get(wall).id();
    }

    private String move() {
        return String.format(Locale.ROOT, "%.1f m", Math.max(LEAST_MOVE_METRES, SIGMAS_TO_MOVE * layout.rangeSigma()));
    }
}
