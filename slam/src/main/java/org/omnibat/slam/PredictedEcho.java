package org.omnibat.slam;

/**
 * An echo that the map expects at a waypoint.
 *
 * @param order how many reflections it takes: 1 for a wall's own echo
 */
public record PredictedEcho(double metres, int order) {}
