package org.omnibat.slam.internal.tracking;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.geometry.Plane;

/** The walls among which a device is tracked. */
public interface Surroundings {
    Landmarks landmarks();

    /** The walls and corners that can be heard from a place, walls first. */
    List<Reflector> audibleFrom(Vector3 place);

    /** Whether the walls around a place are sure enough to overrule the odometry. Mirrored ones would fold the path. */
    boolean isSure(Vector3 place);

    /** Walls without ends, of which any two that are square make a corner. */
    record Endless(Landmarks landmarks, boolean sure) implements Surroundings {
        public static Endless of(int dimension, List<Plane> planes, Vector3 heardFrom, boolean sure) {
            return new Endless(new Landmarks(dimension, planes, Collections.nCopies(planes.size(), heardFrom)), sure);
        }

        @Override
        public boolean isSure(Vector3 place) {
            return sure;
        }

        @Override
        public List<Reflector> audibleFrom(Vector3 place) {
            List<Plane> planes = landmarks.planes();
            int[] before = IntStream.range(0, planes.size())
                    .filter(wall -> planes.get(wall).distanceFrom(place) > 0)
                    .toArray();
            List<Reflector> audible = new ArrayList<>(
                    Arrays.stream(before).mapToObj(Reflector::wall).toList());
            for (int a : before) {
                for (int b : before) {
                    if (a < b && Reflector.isSquare(planes.get(a), planes.get(b))) {
                        audible.add(new Reflector(a, b));
                    }
                }
            }
            return audible;
        }
    }
}
