package org.omnibat.slam.internal.floorplan.ring;

import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Evidence;

/** A keyframe at its fitted place, with what it heard and its beam in the map's frame. */
public record Listener(int keyframe, Vector3 place, Beam beam, Evidence evidence) {
    public Listener(int keyframe, Pose pose, Evidence evidence) {
        this(keyframe, pose.position(), evidence.beam(pose.yaw()), evidence);
    }
}
