package org.omnibat.slam.internal.acoustics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.optimize.JacobianRow;

/**
 * Walls as unknowns of an estimate, and the distances that they predict. A wall has as many unknowns as there are
 * dimensions: its shift along the normal, and its tilts about a pivot near where it is heard.
 */
public record Landmarks(int dimension, List<Plane> planes, List<Vector3> pivots) {
    /** The index of a fixed unknown, which stays negative when an axis is added to it. */
    public static final int FIXED = -100;

    public static Landmarks none(int dimension) {
        return new Landmarks(dimension, List.of(), List.of());
    }

    public int size() {
        return planes.size();
    }

    public Landmarks with(Plane plane, Vector3 heardFrom) {
        return and(new Landmarks(dimension, List.of(plane), List.of(heardFrom)));
    }

    /** These, and then some others. */
    public Landmarks and(Landmarks others) {
        return new Landmarks(
                dimension,
                Stream.concat(planes.stream(), others.planes.stream()).toList(),
                Stream.concat(pivots.stream(), others.pivots.stream()).toList());
    }

    public double distance(Reflector reflector, Vector3 from) {
        Plane first = planes.get(reflector.first());
        Plane second = planes.get(reflector.second());
        return reflector.isWall()
                ? first.distanceFrom(from)
                : Reflector.byBoth(first.distanceFrom(from), second.distanceFrom(from), first.cosineTo(second));
    }

    /** The chance that a beam reaches a reflector. */
    public double gain(Reflector reflector, Vector3 from, Beam beam) {
        Plane first = planes.get(reflector.first());
        return reflector.isWall() ? beam.gain(first.normal()) : beam.gain(first, planes.get(reflector.second()), from);
    }

    /**
     * The distance, and its derivatives in {@code row}.
     *
     * @param positionIndex the index of the position's first unknown
     * @param wallIndex the index of each wall's first unknown
     */
    public double distance(
            Reflector reflector, Vector3 from, JacobianRow row, int positionIndex, IntUnaryOperator wallIndex) {
        row.begin();
        int a = reflector.first();
        int b = reflector.second();
        double distance = distance(reflector, from);
        if (reflector.isWall()) {
            addDistance(a, from, 1, row, positionIndex, wallIndex.applyAsInt(a));
            return distance;
        }
        double toFirst = planes.get(a).distanceFrom(from);
        double toSecond = planes.get(b).distanceFrom(from);
        double cosine = planes.get(a).cosineTo(planes.get(b));
        double scale = 1 / Math.max(Float.MIN_NORMAL, distance);
        addDistance(a, from, scale * (toFirst - toSecond * cosine), row, positionIndex, wallIndex.applyAsInt(a));
        addDistance(b, from, scale * (toSecond - toFirst * cosine), row, positionIndex, wallIndex.applyAsInt(b));
        addTilt(a, planes.get(b).normal(), -scale * toFirst * toSecond, row, wallIndex.applyAsInt(a));
        addTilt(b, planes.get(a).normal(), -scale * toFirst * toSecond, row, wallIndex.applyAsInt(b));
        return distance;
    }

    /** Adds a multiple of the derivatives of a wall's distance from a point. */
    public void addDistance(int wall, Vector3 from, double factor, JacobianRow row, int positionIndex, int wallIndex) {
        for (int axis = 0; axis < dimension; axis++) {
            row.derivative(
                    positionIndex + axis, -factor * planes.get(wall).normal().get(axis));
        }
        row.derivative(wallIndex, factor);
        addTilt(wall, from.minus(pivots.get(wall)), -factor, row, wallIndex);
    }

    /** Adds a multiple of the derivatives of the product of a wall's normal with a vector. */
    public void addTilt(int wall, Vector3 vector, double factor, JacobianRow row, int wallIndex) {
        row.derivative(wallIndex + 1, factor * planes.get(wall).along().dot(vector));
        if (dimension == 3) {
            row.derivative(wallIndex + 2, factor * planes.get(wall).across().dot(vector));
        }
    }

    public Landmarks moved(double[] delta, IntUnaryOperator wallIndex) {
        List<Plane> moved = new ArrayList<>();
        for (int wall = 0; wall < size(); wall++) {
            int at = wallIndex.applyAsInt(wall);
            moved.add(planes.get(wall)
                    .movedAbout(pivots.get(wall), delta[at], delta[at + 1], dimension == 3 ? delta[at + 2] : 0));
        }
        return new Landmarks(dimension, moved, pivots);
    }
}
