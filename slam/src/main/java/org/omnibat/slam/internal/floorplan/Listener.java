package org.omnibat.slam.internal.floorplan;

import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Evidence;

/** A keyframe at its fitted place, with what it heard. */
public record Listener(int keyframe, Vector3 place, Evidence evidence) {}
