package org.omnibat.slam.ranges;

import java.util.OptionalInt;

/** The distances are too few to fit anything to. */
public final class TooFewDistancesException extends IllegalArgumentException {
    private static final long serialVersionUID = 1;

    private final int wall;

    TooFewDistancesException(String message, int wall) {
        super("too few distances: " + message);
        this.wall = wall;
    }

    /** The matrix column that lacks distances, counted from 0; empty when the matrix as a whole is too small. */
    public OptionalInt wall() {
        return wall < 0 ? OptionalInt.empty() : OptionalInt.of(wall);
    }
}
