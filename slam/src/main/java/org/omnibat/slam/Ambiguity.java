package org.omnibat.slam;

/**
 * A reason why different rooms fit the same echoes.
 *
 * @param kind a stable name such as {@code collinear-waypoints}
 * @param remedy what a person can do to settle it
 */
public record Ambiguity(String kind, String remedy) {}
