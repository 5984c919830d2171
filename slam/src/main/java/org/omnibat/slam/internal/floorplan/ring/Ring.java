package org.omnibat.slam.internal.floorplan.ring;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.geometry.Plane;

/** Sides joined counter-clockwise into a simple polygon. Corner i is where side i begins. */
public final class Ring {
    /** Sides within about 8° of parallel give no usable corner. */
    private static final double LEAST_SINE = 0.14;

    private static final double SHORTEST_SIDE_METRES = 0.3;

    /** No room is longer than this. */
    private static final double LONGEST_SIDE_METRES = 40;

    /** A wall is still heard from this far beyond its end, and not from nearer than this. */
    private static final double OVERHANG_METRES = 0.03;

    private static final double NEAREST_METRES = 0.1;

    /** A line of sight stops this share of the way short, so as not to meet the wall that it ends on. */
    private static final double SHORT_OF = 0.98;

    private static final double CUT_METRES = 0.1;

    private final List<Side> sides;
    private final double[] x;
    private final double[] y;
    private final boolean[] reflex;
    private final int[] facing;
    private boolean convex = true;

    private Ring(List<Side> sides) {
        this.sides = sides;
        x = new double[sides.size()];
        y = new double[sides.size()];
        reflex = new boolean[sides.size()];
        facing = new int[sides.size()];
    }

    /** Null when the sides make no simple polygon. */
    public static @Nullable Ring of(List<Side> sides) {
        Ring ring = new Ring(sides);
        return sides.size() >= 3 && ring.placeCorners() && ring.isSimple() ? ring : null;
    }

    /** With one side replaced; null when that makes no simple polygon. */
    @Nullable
    public Ring with(int index, Side side) {
        List<Side> others = new ArrayList<>(sides);
        others.set(index, side);
        return of(others);
    }

    private boolean placeCorners() {
        double turned = 0;
        for (int i = 0; i < size(); i++) {
            Plane before = plane(previous(i));
            Vector3 a = before.normal();
            Vector3 b = plane(i).normal();
            double sine = a.x() * b.y() - a.y() * b.x();
            if (Math.abs(sine) < LEAST_SINE) {
                return false;
            }
            x[i] = (before.offset() * b.y() - plane(i).offset() * a.y()) / sine;
            y[i] = (plane(i).offset() * a.x() - before.offset() * b.x()) / sine;
            reflex[i] = sine < 0;
            convex &= sine > 0;
            // Rises from 0 to 2 over half a turn, and is exact at right angles: enough to count whole turns.
            turned += Math.copySign(1 - a.dot(b), sine);
        }
        for (int i = 0; i < size(); i++) {
            if (!(length(i) >= SHORTEST_SIDE_METRES && length(i) < LONGEST_SIDE_METRES)) {
                return false;
            }
        }
        Arrays.setAll(facing, this::longestFacing);
        return turned > 0 && area() > 0;
    }

    private boolean isSimple() {
        for (int i = 0; i < size() && (size() > 4 || !convex); i++) {
            for (int j = i + 2; j < size() - (i == 0 ? 1 : 0); j++) {
                if (crosses(j, x[i], y[i], x[next(i)], y[next(i)])) {
                    return false;
                }
            }
        }
        return true;
    }

    public List<Side> sides() {
        return sides;
    }

    public int size() {
        return sides.size();
    }

    public Plane plane(int side) {
        return sides.get(side).plane();
    }

    public boolean isOpen(int side) {
        return sides.get(side).isOpen();
    }

    public int next(int side) {
        return side + 1 == size() ? 0 : side + 1;
    }

    public int previous(int side) {
        return (side == 0 ? size() : side) - 1;
    }

    public Vector3 corner(int corner) {
        return new Vector3(x[corner], y[corner], 0);
    }

    public List<Vector3> corners() {
        return IntStream.range(0, size()).mapToObj(this::corner).toList();
    }

    public int reflexCorners() {
        int count = 0;
        for (boolean inward : reflex) {
            count += inward ? 1 : 0;
        }
        return count;
    }

    public boolean isConvex() {
        return convex;
    }

    public boolean isReflex(int corner) {
        return reflex[corner];
    }

    /** Whether every side is a wall. */
    public boolean isWhole() {
        return sides.stream().noneMatch(Side::isOpen);
    }

    public double length(int side) {
        return along(side, x[next(side)], y[next(side)]);
    }

    /** How far from its first corner the foot of a point lies on a side. */
    public double along(int side, Vector3 point) {
        return along(side, point.x(), point.y());
    }

    private double along(int side, double px, double py) {
        Vector3 along = plane(side).along();
        return along.x() * (px - x[side]) + along.y() * (py - y[side]);
    }

    public Vector3 pointOn(int side, double along) {
        return corner(side).plus(plane(side).along().times(along));
    }

    public double area() {
        double twice = 0;
        for (int i = 0; i < size(); i++) {
            twice += x[i] * y[next(i)] - x[next(i)] * y[i];
        }
        return twice / 2;
    }

    public boolean contains(Vector3 point) {
        boolean inside = false;
        for (int i = 0, j = size() - 1; i < x.length; j = i++) {
            if (y[i] > point.y() != y[j] > point.y()) {
                inside ^= point.x() < x[i] + (point.y() - y[i]) * (x[j] - x[i]) / (y[j] - y[i]);
            }
        }
        return inside;
    }

    /** The distance from a point to the outline. */
    public double distanceFrom(Vector3 point) {
        return Math.sqrt(squaredDistance(nearestSide(point), point));
    }

    public int nearestSide(Vector3 point) {
        int nearest = 0;
        for (int side = 1; side < size(); side++) {
            nearest = squaredDistance(side, point) < squaredDistance(nearest, point) ? side : nearest;
        }
        return nearest;
    }

    private double squaredDistance(int side, Vector3 point) {
        double along = along(side, point);
        double beyond = Math.max(0, Math.max(-along, along - length(side)));
        double across = plane(side).distanceFrom(point);
        return beyond * beyond + across * across;
    }

    /** A quick test that two rings share no floor: the other lies wholly behind a side of this convex one. */
    public boolean isApartFrom(Ring other) {
        return convex
                && sides.stream()
                        .anyMatch(side -> other.corners().stream()
                                .allMatch(corner -> side.plane().distanceFrom(corner) < 0));
    }

    /** A wall is heard where the foot of the perpendicular lies on it and no other wall is in the way. */
    public boolean hearsWall(int side, Vector3 from) {
        double distance = plane(side).distanceFrom(from);
        Vector3 normal = plane(side).normal();
        return !isOpen(side)
                && distance > NEAREST_METRES
                && isAbreast(side, from)
                && sees(from, distance * normal.x(), distance * normal.y());
    }

    boolean isAbreast(int side, Vector3 from) {
        double along = along(side, from);
        return along > -OVERHANG_METRES && along < length(side) + OVERHANG_METRES;
    }

    /** Whether a corner is of a kind that returns an echo. */
    public boolean echoes(int corner) {
        return !reflex[corner]
                && !isOpen(corner)
                && !isOpen(previous(corner))
                && Reflector.returnsSound(plane(corner), plane(previous(corner)));
    }

    /** The longest wall that faces a side and is longer than it, so that each such pair is named once; -1 when there is none. */
    public int facing(int side) {
        return facing[side];
    }

    private int longestFacing(int side) {
        int longest = side;
        for (int other = 0; other < size() && !isOpen(side); other++) {
            if (!isOpen(other)
                    && Reflector.flutters(plane(side), plane(other))
                    && (length(other) > length(longest) || (length(other) == length(longest) && other > longest))) {
                longest = other;
            }
        }
        return longest == side ? -1 : longest;
    }

    /** Whether that echo is sharp enough to measure by. */
    public boolean echoesSharply(int corner) {
        return echoes(corner) && Reflector.isSquare(plane(corner), plane(previous(corner)));
    }

    /** Whether a corner is in plain view. */
    public boolean seesCorner(int corner, Vector3 from) {
        return sees(from, x[corner] - from.x(), y[corner] - from.y());
    }

    private boolean sees(Vector3 from, double dx, double dy) {
        for (int side = 0; !convex && side < size(); side++) {
            if (crosses(side, from.x(), from.y(), from.x() + SHORT_OF * dx, from.y() + SHORT_OF * dy)) {
                return false;
            }
        }
        return true;
    }

    /** Whether this ring takes in part of a wall of another, by more than their errors. */
    boolean cuts(Ring other) {
        for (int i = 0; i < other.size(); i++) {
            if (!other.isOpen(i)) {
                Vector3 inward = other.plane(i).normal().times(-CUT_METRES);
                for (double share = 0.1; share < 1; share += 0.4) {
                    if (contains(other.pointOn(i, share * other.length(i)).plus(inward))) {
                        return true;
                    }
                }
            }
        }
        return false;
    }

    private boolean crosses(int side, double fromX, double fromY, double toX, double toY) {
        Plane plane = plane(side);
        double before =
                plane.offset() - plane.normal().x() * fromX - plane.normal().y() * fromY;
        double after =
                plane.offset() - plane.normal().x() * toX - plane.normal().y() * toY;
        if (before > 0 == after > 0) {
            return false;
        }
        double share = before / (before - after);
        double along = along(side, fromX + share * (toX - fromX), fromY + share * (toY - fromY));
        return along >= 0 && along <= length(side);
    }
}
