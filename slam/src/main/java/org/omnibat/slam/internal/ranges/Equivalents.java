package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Moments;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.ranges.fit.Fit;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.start.GaugeFixing;
import org.omnibat.slam.internal.ranges.start.SquareRoom;
import org.omnibat.slam.internal.ranges.start.WallRegression;
import org.omnibat.slam.internal.ranges.uniqueness.Freedom;
import org.omnibat.slam.internal.ranges.uniqueness.Uniqueness;

/** Constructs other rooms and paths that give the same distances, by using up each freedom of a verdict. */
final class Equivalents {
    /** Sizes of a unit strain; the largest turns a right angle by 20°. */
    private static final double[] STRAINS = {0.5, -0.5, 0.25, -0.25, 0.125, -0.125};

    /** Factors by which a flat path is lengthened while the walls turn toward it. */
    private static final double[] STRETCHES = {1.15, 1, 1.35, 1, 1.05, 1};

    /** How far a free waypoint slides, as a standard deviation: enough to show in a picture of a room. */
    private static final double SLIDE_METRES = 0.5;

    /** How far a loose wall is turned: three times the sigma from which it counts as loose. */
    private static final double NUDGE_RADIANS = 3 * Uniqueness.LOOSE_RADIANS;

    /** Just enough to pick a side for a normal that lies along a flat path. */
    private static final double TIE_BREAK_RADIANS = 0.01;

    private final Measurements measured;
    private final Fit shown;
    private final Geometry base;
    private final Random random = new Random(0);

    Equivalents(Measurements measured, Fit shown) {
        this.measured = measured;
        this.shown = shown;
        base = shown.geometry();
    }

    /** Up to {@code count} rooms that fit within the noise and differ from the one shown and from each other. */
    List<Geometry> using(List<Freedom> freedoms, int count) {
        List<Fit> found = new ArrayList<>(List.of(shown));
        for (int attempt = 0; attempt < Math.max(STRAINS.length, 2 * count); attempt++) {
            for (Freedom freedom : freedoms) {
                if (found.size() <= count) {
                    Fit fit = settled(GaugeFixing.agreeing(changed(freedom, attempt), measured));
                    if (fits(fit) && (freedom instanceof Freedom.Slide || isNew(fit, found))) {
                        found.add(fit);
                    }
                }
            }
        }
        return found.stream()
                .skip(1)
                .map(fit -> GaugeFixing.over(fit.geometry(), base, measured))
                .toList();
    }

    private Fit settled(Geometry start) {
        Fit held = Fit.withNormalsOf(start, measured);
        return fits(held) ? held : Fit.from(held.geometry(), measured);
    }

    private boolean fits(Fit fit) {
        return fit.cost() <= shown.cost() + measured.allowance()
                && (!measured.knowledge().rightAngles()
                        || SquareRoom.isSquare(List.of(fit.geometry().normals())));
    }

    private boolean isNew(Fit fit, List<Fit> found) {
        boolean fixedFrame = measured.knowledge().odometry().size() > 1;
        return found.stream().allMatch(old -> old.radiansFrom(fit.geometry(), fixedFrame) > Geometry.SAME_RADIANS / 2);
    }

    private Geometry changed(Freedom freedom, int attempt) {
        if (freedom instanceof Freedom.Strain strain) {
            Matrix3 direction =
                    strain.strains().get(attempt / 2 % strain.strains().size());
            int size = attempt % 2 + attempt / (2 * strain.strains().size()) * 2;
            return strained(direction.times(STRAINS[size % STRAINS.length]));
        }
        if (freedom instanceof Freedom.FlatPath flat) {
            return swung(flat.across(), STRETCHES[attempt % STRETCHES.length]);
        }
        if (freedom instanceof Freedom.Flip flip) {
            return withNormals(List.of(flip.wall()), Plane.of(flip.across(), 0)::mirror);
        }
        if (freedom instanceof Freedom.Loose loose) {
            return withNormals(
                    loose.walls(), normal -> normal.plus(nudge(NUDGE_RADIANS)).unit());
        }
        if (freedom instanceof Freedom.Slide slide) {
            UnaryOperator<Vector3> slid =
                    point -> point.plus(slide.along().times(SLIDE_METRES * random.nextGaussian()));
            return base.with(base.normals(), base.offsets(), Vectors.map(base.path(), slid));
        }
        return ((Freedom.Rival) freedom).other();
    }

    /** The paper's map T between normals, with T² = I + E; the path takes its inverse. */
    private Geometry strained(Matrix3 strain) {
        Matrix3 metric = Matrix3.IDENTITY.plus(strain);
        Matrix3 map = metric.power(measured.dimension(), 0.5);
        return base.with(
                Vectors.map(base.normals(), normal -> map.times(normal).unit()),
                base.offsets(),
                Vectors.map(base.path(), metric.power(measured.dimension(), -0.5)::times));
    }

    /** A longer path sees less of each normal along itself; the rest points across it, to either side. */
    private Geometry swung(List<Vector3> across, double stretch) {
        Matrix3 sum = Moments.squares(across.toArray(Vector3[]::new));
        Matrix3 projection = Matrix3.ZERO;
        for (int k = 0; k < across.size(); k++) {
            Vector3 axis = sum.spectrum(measured.dimension()).direction(k);
            projection = projection.plus(Matrix3.outer(axis, axis));
        }
        Matrix3 acrossPart = projection;
        Geometry centred = base.centred();
        Vector3[] normals = Vectors.map(base.normals(), normal -> {
            Vector3 along = normal.minus(acrossPart.times(normal)).times(1 / stretch);
            Vector3 side = acrossPart
                    .times(stretch > 1 ? normal.plus(nudge(TIE_BREAK_RADIANS)) : nudge(1))
                    .unit();
            return along.plus(side.times(Math.sqrt(Math.max(0, 1 - along.dot(along)))));
        });
        Vector3[] path = Vectors.map(
                centred.path(), point -> point.minus(acrossPart.times(point)).times(stretch));
        return base.with(normals, centred.offsets(), path);
    }

    private Geometry withNormals(List<Integer> walls, UnaryOperator<Vector3> change) {
        Vector3[] normals = base.normals().clone();
        double[] offsets = base.offsets().clone();
        WallRegression[] regressions = WallRegression.ofEachWall(measured.table(), base.path());
        for (int wall : walls) {
            normals[wall] = change.apply(normals[wall]);
            offsets[wall] = regressions[wall].offset(normals[wall]);
        }
        return base.with(normals, offsets, base.path());
    }

    private Vector3 nudge(double size) {
        return Vectors.gaussian(random, measured.dimension()).times(size);
    }
}
