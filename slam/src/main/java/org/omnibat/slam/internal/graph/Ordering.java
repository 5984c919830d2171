package org.omnibat.slam.internal.graph;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.tracking.OdometryModel;

/**
 * Where each unknown stands in the normal equations. A wall follows the last pose that heard it, and the biases come
 * last, so eliminating a pose ties together only the walls that are within hearing.
 */
final class Ordering {
    private final int firstFree;
    private final int[] poses;
    private final int[] walls;
    private final int biases;

    /** Keyframes before {@code firstFree} stay where they are. */
    Ordering(Values values, int firstFree, List<Sighting> sightings) {
        this.firstFree = firstFree;
        int dimension = values.landmarks().dimension();
        poses = new int[values.poses().size() - firstFree];
        walls = new int[values.landmarks().size()];
        int[] lastHeard = new int[walls.length];
        for (Sighting sighting : sightings) {
            for (int wall : new int[] {
                sighting.reflector().first(), sighting.reflector().second()
            }) {
                lastHeard[wall] = Math.max(lastHeard[wall], sighting.keyframe() - firstFree);
            }
        }
        int next = 0;
        int pose = 0;
        for (int wall : IntStream.range(0, walls.length)
                .boxed()
                .sorted(Comparator.comparingInt(wall -> lastHeard[wall]))
                .toList()) {
            for (; pose <= lastHeard[wall] && pose < poses.length; pose++, next += dimension + 1) {
                poses[pose] = next;
            }
            walls[wall] = next;
            next += dimension;
        }
        for (; pose < poses.length; pose++, next += dimension + 1) {
            poses[pose] = next;
        }
        biases = next;
    }

    /** A pose's coordinates, then its heading. */
    int pose(int keyframe) {
        return keyframe < firstFree ? Landmarks.FIXED : poses[keyframe - firstFree];
    }

    int wall(int wall) {
        return walls[wall];
    }

    int bias(int bias) {
        return biases + bias;
    }

    int size() {
        return biases + OdometryModel.BIASES;
    }
}
