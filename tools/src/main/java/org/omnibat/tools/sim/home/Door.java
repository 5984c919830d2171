package org.omnibat.tools.sim.home;

import org.omnibat.slam.Vector3;

/**
 * An opening between two rooms, by its two sides in the middle of the partition.
 *
 * @param left the index of the room on the left, seen from {@code from} towards {@code to}
 */
public record Door(Vector3 from, Vector3 to, int left, int right) {
    public static final double HEIGHT_METRES = 2.03;
    public static final double PARTITION_METRES = 0.12;

    public Vector3 centre() {
        return from.plus(to).times(0.5);
    }

    public double width() {
        return from.distanceTo(to);
    }

    public boolean joins(int room) {
        return room == left || room == right;
    }

    public int beyond(int room) {
        return room == left ? right : left;
    }

    /** The point that lies this far into one of its rooms. */
    public Vector3 inside(int room, double metres) {
        return centre().plus(to.minus(from).unit().turned(Math.PI / 2).times(room == left ? metres : -metres));
    }
}
