package org.omnibat.slam.internal.ranges.uniqueness;

import java.util.ArrayList;
import java.util.List;
import org.ejml.data.DMatrixRMaj;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Matrix3;
import org.omnibat.slam.internal.geometry.Spectrum;
import org.omnibat.slam.internal.geometry.Strains;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.ranges.model.MeasuredStep;

/**
 * Finds the strains of a room that nothing measured resists. A strain E of the path, undone on the normals, keeps every
 * distance; each unit normal, angle and step length resists it by one equation uᵀEv = 0. docs/theory.md derives the test.
 */
final class Rigidity {
    /** Noise in u and v resists a strain too. Real resistance is this many times what noise gives on average. */
    private static final double NOISE_MARGIN = 6;

    /** An eigenvalue below this share of the largest is rounding error. */
    private static final double ROUNDING = 1e-14;

    private final int dimension;
    private final DMatrixRMaj resistance;

    private Rigidity(int dimension) {
        this.dimension = dimension;
        resistance = new DMatrixRMaj(Strains.count(dimension), Strains.count(dimension));
    }

    /** The strains of unit size that stay free within the noise, the freest first. */
    static List<Matrix3> freeStrains(Layout layout, Clues clues, Coverage coverage) {
        Rigidity rigidity = new Rigidity(layout.dimension());
        Matrix3[] noise = new Matrix3[layout.walls().size()];
        for (int wall = 0; wall < noise.length; wall++) {
            boolean likeFirst = wall > 0 && coverage.everywhereHeard(0) && coverage.everywhereHeard(wall);
            noise[wall] = likeFirst ? noise[0] : coverage.normalNoise(wall);
            rigidity.addLength(layout.normal(wall), noise[wall], 0);
        }
        for (Clues.Angle angle : angles(clues)) {
            int first = angle.first();
            int second = angle.second();
            rigidity.addAngle(layout.normal(first), noise[first], layout.normal(second), noise[second], angle.sigma());
        }
        for (MeasuredStep step : clues.steps()) {
            Vector3 move = layout.path().get(step.to()).minus(layout.path().get(step.from()));
            Matrix3 ends = coverage.positionNoise(step.from(), clues).plus(coverage.positionNoise(step.to(), clues));
            rigidity.addLength(move, ends, step.sigma());
        }
        return rigidity.free();
    }

    private static List<Clues.Angle> angles(Clues clues) {
        List<Clues.Angle> angles = new ArrayList<>(clues.angles());
        for (int first : clues.knownNormals()) {
            for (int second : clues.knownNormals()) {
                if (first < second) {
                    angles.add(new Clues.Angle(first, second, 0));
                }
            }
        }
        return angles;
    }

    private void addLength(Vector3 vector, Matrix3 noise, double sigma) {
        double variance = noise.along(vector) + sigma * sigma * vector.dot(vector);
        // A step that is lost in the noise has no direction.
        if (vector.dot(vector) > NOISE_MARGIN * noise.trace()) {
            addEquation(vector, vector, 1 / variance);
            discount(vector, noise, 4 / variance);
        }
    }

    private void addAngle(Vector3 first, Matrix3 firstNoise, Vector3 second, Matrix3 secondNoise, double sigma) {
        // The equation is the change of the angle, so parallel walls, which stay parallel, give none.
        double cosine = first.dot(second);
        Vector3 towardSecond = second.minus(first.times(cosine));
        Vector3 towardFirst = first.minus(second.times(cosine));
        double sineSquared = 1 - cosine * cosine;
        if (sineSquared > NOISE_MARGIN * firstNoise.plus(secondNoise).trace()) {
            double variance =
                    firstNoise.along(towardSecond) + secondNoise.along(towardFirst) + sigma * sigma * sineSquared;
            addEquation(first, second, 4 / variance);
            discount(first, secondNoise, 4 / variance);
            discount(second, firstNoise, 4 / variance);
        }
    }

    private void addEquation(Vector3 u, Vector3 v, double weight) {
        double[] form = Strains.form(u, v, dimension);
        Vectors.addOuter(resistance.data, weight, form, form);
    }

    /** Takes away what uᵀEδ would seem to resist, for an error δ of the given covariance. */
    private void discount(Vector3 u, Matrix3 noise, double weight) {
        for (int axis = 0; axis < dimension; axis++) {
            double[] left = Strains.form(u, Matrix3.IDENTITY.row(axis), dimension);
            Vectors.addOuter(
                    resistance.data, -NOISE_MARGIN * weight, left, Strains.form(u, noise.row(axis), dimension));
        }
    }

    private List<Matrix3> free() {
        Spectrum spectrum = Spectrum.of(resistance);
        double needed = 1 / (Uniqueness.LOOSE_RADIANS * Uniqueness.LOOSE_RADIANS) + ROUNDING * spectrum.value(0);
        List<Matrix3> free = new ArrayList<>();
        for (int k = resistance.numRows - 1; k >= 0 && spectrum.value(k) < needed; k--) {
            free.add(Strains.matrix(spectrum.vectors()[k]));
        }
        return free;
    }
}
