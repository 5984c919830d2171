package org.omnibat.slam.internal.mapping;

import org.omnibat.slam.internal.room.Route;

/** An echo of a ping, and the way that it is taken to have come. */
record Match(Route route, int echo) {}
