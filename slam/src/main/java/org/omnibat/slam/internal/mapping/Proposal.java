package org.omnibat.slam.internal.mapping;

import org.omnibat.slam.internal.geometry.Plane;

/**
 * A plane that won a vote.
 *
 * @param station one from which it seems to be heard, in the middle of its voters
 * @param metres how far off its range may be there
 * @param radians how far off its direction may be
 */
record Proposal(Plane plane, int station, double metres, double radians) {}
