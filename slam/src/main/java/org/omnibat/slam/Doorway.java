package org.omnibat.slam;

/** An opening in a wall that the robot drove through or heard, by its two sides. */
public record Doorway(String id, Vector3 from, Vector3 to) {}
