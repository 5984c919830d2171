package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import org.omnibat.slam.Vector3;

/** Constructs other rooms and paths that give the same distances, by using up each freedom of a verdict. */
final class Equivalents {
    /** Sizes of a unit strain; the largest turns a right angle by 20°. */
    private static final double[] STRAINS = {0.5, -0.5, 0.25, -0.25, 0.125, -0.125};

    /** Factors by which a flat path is lengthened while the walls turn toward it. */
    private static final double[] STRETCHES = {1.15, 1, 1.35, 1, 1.05, 1};

    private static final double SLIDE_METRES = 0.5;
    private static final double NUDGE_RADIANS = 0.3;
    private static final int TRIES = 6;

    private final Evidence evidence;
    private final Fit shown;
    private final Geometry base;
    private final Random random = new Random(0);

    Equivalents(Evidence evidence, Fit shown) {
        this.evidence = evidence;
        this.shown = shown;
        base = shown.geometry();
    }

    /** Up to {@code count} rooms that fit within the noise and differ from the one shown and from each other. */
    List<Geometry> using(List<Freedom> freedoms, int count) {
        List<Fit> found = new ArrayList<>(List.of(shown));
        for (int attempt = 0; attempt < Math.max(TRIES, 2 * count); attempt++) {
            for (Freedom freedom : freedoms) {
                if (found.size() <= count) {
                    Fit fit = settled(Frames.agreeing(changed(freedom, attempt), evidence));
                    if (fits(fit) && (freedom instanceof Freedom.Slide || isNew(fit, found))) {
                        found.add(fit);
                    }
                }
            }
        }
        return found.stream()
                .skip(1)
                .map(fit -> Frames.over(fit.geometry(), base, evidence))
                .toList();
    }

    private Fit settled(Geometry start) {
        Fit held = Fit.withNormalsOf(start, evidence);
        return fits(held) ? held : Fit.from(held.geometry(), evidence);
    }

    private boolean fits(Fit fit) {
        return fit.cost() <= shown.cost() + evidence.allowance()
                && (!evidence.knowledge().rightAngles()
                        || SquareRoom.isSquare(List.of(fit.geometry().normals())));
    }

    private boolean isNew(Fit fit, List<Fit> found) {
        boolean fixedFrame = evidence.knowledge().odometry().size() > 1;
        return found.stream()
                .allMatch(old -> old.radiansFrom(fit.geometry(), fixedFrame) > Uniqueness.SAME_RADIANS / 2);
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
            return withNormals(List.of(flip.wall()), normal -> mirrored(normal, flip.across()));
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
        Matrix3 map = metric.power(evidence.dimension(), 0.5);
        return base.with(
                Vectors.map(base.normals(), normal -> map.times(normal).unit()),
                base.offsets(),
                Vectors.map(base.path(), metric.power(evidence.dimension(), -0.5)::times));
    }

    /** A longer path sees less of each normal along itself; the rest points across it, to either side. */
    private Geometry swung(List<Vector3> across, double stretch) {
        Matrix3 sum = Moments.squares(across.toArray(Vector3[]::new));
        Matrix3 projection = Matrix3.ZERO;
        for (int k = 0; k < across.size(); k++) {
            Vector3 axis = sum.spectrum(evidence.dimension()).direction(k);
            projection = projection.plus(Matrix3.outer(axis, axis));
        }
        Matrix3 acrossPart = projection;
        Geometry centred = base.centred();
        Vector3[] normals = Vectors.map(base.normals(), normal -> {
            Vector3 along = normal.minus(acrossPart.times(normal)).times(1 / stretch);
            Vector3 side = acrossPart
                    .times(stretch > 1 ? normal.plus(nudge(0.01)) : nudge(1))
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
        for (int wall : walls) {
            normals[wall] = change.apply(normals[wall]);
            offsets[wall] = Slope.of(evidence, wall, base.path()).offset(normals[wall]);
        }
        return base.with(normals, offsets, base.path());
    }

    private static Vector3 mirrored(Vector3 normal, Vector3 across) {
        return normal.minus(across.times(2 * normal.dot(across)));
    }

    private Vector3 nudge(double size) {
        return Vectors.gaussian(random, evidence.dimension()).times(size);
    }
}
