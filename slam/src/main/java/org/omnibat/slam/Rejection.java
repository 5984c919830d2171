package org.omnibat.slam;

/** A ping whose echoes were not used, and why. */
public record Rejection(String id, String reason) {}
