package org.omnibat.slam.internal.floorplan.ring;

import org.omnibat.slam.internal.geometry.Plane;

/**
 * A line that may bound a room. Sides are told apart by identity, so that what is worked out for one can be kept.
 */
public final class Side {
    private final Plane plane;
    private final Kind kind;

    private enum Kind {
        WALL,
        SUGGESTED,
        OPEN
    }

    private Side(Plane plane, Kind kind) {
        this.plane = plane;
        this.kind = kind;
    }

    public static Side wall(Plane plane) {
        return new Side(plane, Kind.WALL);
    }

    /** A wall that continues one of another room, or is the other face of its partition. */
    public static Side suggested(Plane plane) {
        return new Side(plane, Kind.SUGGESTED);
    }

    /** Where no wall is known, and the outline only has to end somewhere. */
    public static Side open(Plane plane) {
        return new Side(plane, Kind.OPEN);
    }

    public Side at(Plane moved) {
        return new Side(moved, kind);
    }

    public Plane plane() {
        return plane;
    }

    public boolean isOpen() {
        return kind == Kind.OPEN;
    }

    boolean isSuggested() {
        return kind == Kind.SUGGESTED;
    }
}
