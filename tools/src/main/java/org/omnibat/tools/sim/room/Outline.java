package org.omnibat.tools.sim.room;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.omnibat.slam.Vector3;

/** A polygon on the floor, convex or not, with its corners counter-clockwise. */
public record Outline(List<Vector3> corners) {
    /** A corner that bends less than this is a point along one wall. */
    private static final double LEAST_BEND_RADIANS = Math.toRadians(3);

    public Outline {
        corners = List.copyOf(corners);
    }

    /** The outline through points in either sense, without those that repeat or lie along a wall. */
    public static Outline through(List<Vector3> points) {
        List<Vector3> corners = new ArrayList<>(points);
        for (int i = corners.size() - 1; i >= 0 && corners.size() > 2; i--) {
            if (!(Math.abs(new Outline(corners).bendAt(i)) >= LEAST_BEND_RADIANS)) {
                corners.remove(i);
            }
        }
        if (new Outline(corners).area() < 0) {
            Collections.reverse(corners);
        }
        return new Outline(corners);
    }

    public static Outline rectangle(double length, double width) {
        return new Outline(List.of(
                Vector3.ZERO, new Vector3(length, 0, 0), new Vector3(length, width, 0), new Vector3(0, width, 0)));
    }

    public int size() {
        return corners.size();
    }

    public Vector3 corner(int index) {
        return corners.get(Math.floorMod(index, corners.size()));
    }

    /** From a corner to the next. */
    public Vector3 side(int index) {
        return corner(index + 1).minus(corner(index));
    }

    /** The turn to the left at a corner, in radians; NaN where a side has no length. */
    double bendAt(int index) {
        Vector3 in = side(index - 1).unit();
        Vector3 out = side(index).unit();
        return Math.atan2(in.cross(out).z(), in.dot(out));
    }

    public double area() {
        double twice = 0;
        for (int i = 0; i < size(); i++) {
            twice += corner(i).cross(corner(i + 1)).z();
        }
        return twice / 2;
    }

    public double perimeter() {
        double sum = 0;
        for (int i = 0; i < size(); i++) {
            sum += side(i).length();
        }
        return sum;
    }

    public boolean crossesItself() {
        for (int i = 0; i < size(); i++) {
            for (int j = 0; j < i; j++) {
                if (straddles(i, j) && straddles(j, i)) {
                    return true;
                }
            }
        }
        return false;
    }

    /** Whether the ends of one side lie either side of another's line. */
    private boolean straddles(int side, int other) {
        double from = side(other).cross(corner(side).minus(corner(other))).z();
        double to = side(other).cross(corner(side + 1).minus(corner(other))).z();
        return from * to < 0;
    }

    /** Horizontal distance to the nearest side: positive inside, negative outside. */
    public double depthOf(Vector3 point) {
        Vector3 flat = new Vector3(point.x(), point.y(), 0);
        double nearest = Double.POSITIVE_INFINITY;
        boolean inside = false;
        for (int i = 0; i < size(); i++) {
            Vector3 side = side(i);
            Vector3 away = flat.minus(corner(i));
            double along = Math.max(0, Math.min(1, away.dot(side) / side.dot(side)));
            nearest = Math.min(nearest, away.distanceTo(side.times(along)));
            boolean abreast = (away.y() < 0) != (flat.y() < corner(i + 1).y());
            inside ^= abreast && away.x() < side.x() * away.y() / side.y();
        }
        return inside ? nearest : -nearest;
    }

    public double lowest(int axis) {
        return corners.stream().mapToDouble(corner -> corner.get(axis)).min().orElseThrow();
    }

    public double highest(int axis) {
        return corners.stream().mapToDouble(corner -> corner.get(axis)).max().orElseThrow();
    }

    /** A point in the bounding box, which need not be inside. */
    Vector3 pointNear(RandomGenerator random, double z) {
        return new Vector3(random.nextDouble(lowest(0), highest(0)), random.nextDouble(lowest(1), highest(1)), z);
    }

    /** Turned about the origin, then shifted. */
    public Outline placed(double radians, Vector3 shift) {
        return new Outline(corners.stream()
                .map(corner -> corner.turned(radians).plus(shift))
                .toList());
    }
}
