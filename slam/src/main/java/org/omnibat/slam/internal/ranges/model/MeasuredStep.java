package org.omnibat.slam.internal.ranges.model;

/** A measured distance between two waypoints, which are given by index. Length and sigma are in metres. */
public record MeasuredStep(int from, int to, double length, double sigma) {}
