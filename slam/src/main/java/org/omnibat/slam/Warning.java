package org.omnibat.slam;

/**
 * Something that was wrong with the input.
 *
 * @param kind a stable name such as {@code odometry-frozen}
 * @param text what was wrong, from which ping, and what to mend on the robot
 */
public record Warning(String kind, String text) {}
