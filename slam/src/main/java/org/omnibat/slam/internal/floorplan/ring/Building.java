package org.omnibat.slam.internal.floorplan.ring;

/** The sizes of things in a home, by which walls are told from what stands before them. */
public final class Building {
    /** A step in a wall is furniture unless it is deeper than a cupboard, or longer than a wardrobe. */
    public static final double DEEPEST_FURNITURE_METRES = 1;

    public static final double LONGEST_FURNITURE_METRES = 1.8;

    /** The widest door. */
    public static final double DOOR_LEAF_METRES = 1;

    /** A partition is about a hand's width thick. */
    public static final double PARTITION_METRES = 0.12;

    private Building() {}
}
