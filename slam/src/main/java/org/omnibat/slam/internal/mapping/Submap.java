package org.omnibat.slam.internal.mapping;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * The walls heard along a run of keyframes, in a frame of its own.
 *
 * @param first the index of its first keyframe
 * @param nats each wall's log-likelihood ratio, less the odds against finding so good a plane by chance
 */
public record Submap(int first, List<Pose> poses, List<Plane> planes, List<Sighting> sightings, double[] nats) {
    /** One past its last keyframe. */
    public int end() {
        return first + poses.size();
    }

    public double totalNats() {
        return Arrays.stream(nats).sum();
    }
}
