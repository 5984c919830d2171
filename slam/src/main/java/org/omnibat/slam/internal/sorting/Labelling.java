package org.omnibat.slam.internal.sorting;

/**
 * Unlabelled ranges, sorted by wall.
 *
 * @param distances a row for each waypoint and a column for each wall found, with NaN where there is no range
 * @param certain whether the ranges leave no real doubt that this is the way to sort them
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record Labelling(double[][] distances, boolean certain) {}
