package org.omnibat.slam.internal.tracking;

/** The motion that leads to a keyframe from an earlier one, which is mostly the one just before. */
public record Link(int from, int to, Motion motion) {}
