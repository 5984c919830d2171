package org.omnibat.slam.internal.acoustics;

import java.util.function.IntUnaryOperator;

/** A peak of one keyframe, taken to be the echo of a reflector. */
public record Sighting(int keyframe, Reflector reflector, Peak peak) {
    /** With each wall under a new index. */
    public Sighting renumbered(IntUnaryOperator wall) {
        return new Sighting(
                keyframe, new Reflector(wall.applyAsInt(reflector.first()), wall.applyAsInt(reflector.second())), peak);
    }
}
