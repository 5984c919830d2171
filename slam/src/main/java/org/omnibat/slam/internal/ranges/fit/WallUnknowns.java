package org.omnibat.slam.internal.ranges.fit;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.optimize.Residuals;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.Measurements;

/** Numbers the walls' unknowns, the offsets first, and knows how each of the others moves a normal. */
final class WallUnknowns {
    /** What a normal may do. */
    enum Normals {
        /** Turn, unless it is known. */
        UNIT,
        /** Turn only with all the others, as one rigid body. */
        SQUARE,
        /** Nothing. */
        HELD,
        /** Turn and stretch, as in a low-rank model. */
        ANY_LENGTH;

        static Normals of(Knowledge knowledge) {
            return knowledge.rightAngles() ? SQUARE : UNIT;
        }
    }

    /**
     * One unknown of a wall.
     *
     * @param change the derivatives by it of the wall's coefficients: its offset, and its normal's x, y and z
     */
    @SuppressWarnings("ArrayRecordComponent") // Never changed and never compared.
    record Unknown(int index, double[] change) {}

    /** A wall's distance is the product of its coefficients and a waypoint's (1, −x, −y, −z). */
    static final int COEFFICIENTS = 4;

    private static final double[] OUTWARD = {1, 0, 0, 0};
    private static final Vector3[] FIXED = {};

    private final Normals kind;
    private final int dimension;
    private final int start;
    private final Vector3[] sharedTurns;
    private final int[] firstTurns;
    private final int size;

    WallUnknowns(Measurements measured, int dimension, Normals kind, int start) {
        this.kind = kind;
        this.dimension = dimension;
        this.start = start;
        sharedTurns = kind == Normals.SQUARE ? measured.knowledge().freeTurns(dimension) : FIXED;
        int each = kind == Normals.ANY_LENGTH ? dimension : kind == Normals.UNIT ? dimension - 1 : 0;
        firstTurns = new int[measured.walls()];
        int next = start + firstTurns.length;
        for (int wall = 0; wall < firstTurns.length; wall++) {
            boolean fixed =
                    kind == Normals.HELD || measured.knowledge().normals().containsKey(wall);
            firstTurns[wall] = fixed ? -1 : next;
            next += fixed ? 0 : each;
        }
        size = next + sharedTurns.length - start;
    }

    int size() {
        return size;
    }

    /** The unknowns of each wall, at these normals. */
    Unknown[][] at(Vector3[] normals) {
        Unknown[][] all = new Unknown[normals.length][];
        for (int wall = 0; wall < all.length; wall++) {
            Vector3[] turns = turns(wall, normals[wall]);
            all[wall] = new Unknown[1 + turns.length];
            all[wall][0] = new Unknown(start + wall, OUTWARD);
            for (int k = 0; k < turns.length; k++) {
                all[wall][1 + k] =
                        new Unknown(firstTurns[wall] + k, new double[] {0, turns[k].x(), turns[k].y(), turns[k].z()});
            }
        }
        return all;
    }

    /** Reports the derivatives of {@code shift * offset + turn·normal} by one wall's unknowns. */
    static void derivatives(Unknown[] wall, double shift, Vector3 turn, Residuals out) {
        for (Unknown unknown : wall) {
            double[] change = unknown.change;
            out.derivative(
                    unknown.index,
                    change[0] * shift + change[1] * turn.x() + change[2] * turn.y() + change[3] * turn.z());
        }
    }

    /** With the walls moved, and the path as it was. */
    Geometry step(Geometry state, double[] delta) {
        Vector3[] normals = new Vector3[firstTurns.length];
        double[] offsets = new double[normals.length];
        for (int wall = 0; wall < normals.length; wall++) {
            normals[wall] = moved(wall, state.normals()[wall], delta);
            offsets[wall] = state.offsets()[wall] + delta[start + wall];
        }
        return state.with(normals, offsets, state.path());
    }

    /** The derivatives of a wall's normal by the unknowns that move it. */
    private Vector3[] turns(int wall, Vector3 normal) {
        if (firstTurns[wall] < 0) {
            return FIXED;
        }
        return switch (kind) {
            case UNIT -> Vectors.tangents(normal, dimension);
            case ANY_LENGTH -> Vectors.axes(dimension);
            case SQUARE, HELD -> Vectors.map(sharedTurns, axis -> axis.cross(normal));
        };
    }

    private Vector3 moved(int wall, Vector3 normal, double[] delta) {
        if (firstTurns[wall] < 0) {
            return normal;
        }
        Vector3[] directions = kind == Normals.SQUARE ? sharedTurns : turns(wall, normal);
        Vector3 change = Vector3.ZERO;
        for (int k = 0; k < directions.length; k++) {
            change = change.plus(directions[k].times(delta[firstTurns[wall] + k]));
        }
        return switch (kind) {
            case UNIT -> normal.plus(change).unit();
            case ANY_LENGTH -> normal.plus(change);
            case SQUARE, HELD -> Vectors.rotated(normal, change);
        };
    }
}
