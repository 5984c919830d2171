package org.omnibat.slam.internal.ranges;

import org.omnibat.slam.Vector3;

/** Numbers the walls' unknowns, the offsets first, and knows how each of the others moves a normal. */
final class Border {
    /** What a normal may do. */
    enum Normals {
        /** Turn, unless it is known. */
        UNIT,
        /** Turn only with all the others, as one rigid body. */
        SQUARE,
        /** Nothing. */
        HELD,
        /** Turn and stretch, as in a low-rank model. */
        ANY_LENGTH
    }

    private static final Vector3[] FIXED = {};

    private final Normals kind;
    private final int dimension;
    private final int start;
    private final Vector3[] sharedTurns;
    private final int[] firstTurns;
    private final int size;

    Border(Evidence evidence, int dimension, Normals kind, int start) {
        this.kind = kind;
        this.dimension = dimension;
        this.start = start;
        sharedTurns = kind == Normals.SQUARE ? evidence.knowledge().freeTurns(dimension) : FIXED;
        int each = kind == Normals.ANY_LENGTH ? dimension : kind == Normals.UNIT ? dimension - 1 : 0;
        firstTurns = new int[evidence.walls()];
        int next = start + firstTurns.length;
        for (int wall = 0; wall < firstTurns.length; wall++) {
            boolean fixed =
                    kind == Normals.HELD || evidence.knowledge().normals().containsKey(wall);
            firstTurns[wall] = fixed ? -1 : next;
            next += fixed ? 0 : each;
        }
        size = next + sharedTurns.length - start;
    }

    int size() {
        return size;
    }

    int offsetIndex(int wall) {
        return start + wall;
    }

    /** The index of the first unknown that moves a wall's normal; the others follow it. */
    int turnIndex(int wall) {
        return firstTurns[wall];
    }

    /** The derivatives of a wall's normal by those unknowns. */
    Vector3[] turns(int wall, Vector3 normal) {
        if (firstTurns[wall] < 0) {
            return FIXED;
        }
        return switch (kind) {
            case UNIT -> Vectors.tangents(normal, dimension);
            case ANY_LENGTH -> Vectors.axes(dimension);
            case SQUARE, HELD -> Vectors.map(sharedTurns, axis -> axis.cross(normal));
        };
    }

    Vector3 moved(int wall, Vector3 normal, double[] delta) {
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
