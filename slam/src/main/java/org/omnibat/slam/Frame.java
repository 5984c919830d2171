package org.omnibat.slam;

/** What fixes a map's coordinates. */
public enum Frame {
    /** The first waypoint has the very pose that odometry gave it. */
    ODOMETRY,
    /** Nothing does: the map holds up to rotation, shift and mirror image. */
    FREE
}
