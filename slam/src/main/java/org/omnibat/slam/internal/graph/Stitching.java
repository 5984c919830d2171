package org.omnibat.slam.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.mapping.Submap;

/** Lays overlapping submaps on each other, and makes one wall of those that share their echoes. */
public final class Stitching {
    /** Two walls with so many peaks in common, and directions this alike (about 5°), are one. */
    private static final int FEWEST_SHARED = 3;

    private static final double SAME_COSINE = 0.996;

    /** A wall that loses more than this share of its peaks to better ones was their ghost. */
    private static final double MOST_LOST_SHARE = 0.4;

    private final List<Pose> poses;
    private final List<Joined> walls = new ArrayList<>();
    private final List<Sighting> corners = new ArrayList<>();

    /** The start of a fit, and the sightings for it. */
    public record Stitched(Values values, List<Sighting> sightings) {}

    private static final class Joined {
        private final Map<Integer, Peak> peaks = new TreeMap<>();
        private Plane plane;
        private double best;
        private double nats;
        private int last;

        Joined(Plane plane) {
            this.plane = plane;
        }
    }

    private Stitching(List<Pose> poses) {
        this.poses = new ArrayList<>(poses);
    }

    /**
     * Stitches submaps, given in the order of travel.
     *
     * @param poses those before {@code firstFree} stay, and the submaps lead on from them
     */
    public static Stitched of(List<Submap> submaps, List<Pose> poses, int firstFree, int dimension, double[] biases) {
        Stitching stitching = new Stitching(poses);
        int placed = Math.max(1, firstFree);
        for (Submap submap : submaps) {
            stitching.lay(submap, Math.max(1, firstFree), placed);
            placed = Math.max(placed, submap.end());
        }
        if (firstFree == 0) {
            // The frame stays that of the estimate before, whose rooms are a start for the next.
            stitching.poses.replaceAll(Transform.fitting(stitching.poses, poses)::apply);
        }
        submaps.forEach(stitching::join);
        return stitching.withoutConflicts(dimension, biases);
    }

    /** A submap takes over from the middle of its overlap with what is placed, since it knows its own middle best. */
    private void lay(Submap submap, int firstFree, int placed) {
        int overlap = Math.max(1, Math.min(placed, submap.end()) - submap.first());
        Transform onto = Transform.fitting(
                submap.poses().subList(0, overlap), poses.subList(submap.first(), submap.first() + overlap));
        int from = submap.first() == 0 && placed == 1 ? 0 : Math.max(firstFree, submap.first() + overlap / 2);
        for (int keyframe = from; keyframe < submap.end(); keyframe++) {
            poses.set(keyframe, onto.apply(submap.poses().get(keyframe - submap.first())));
        }
    }

    private void join(Submap submap) {
        List<Joined> earlier =
                walls.stream().filter(wall -> wall.last >= submap.first()).toList();
        int[] indices = new int[submap.planes().size()];
        for (int index = 0; index < indices.length; index++) {
            Reflector reflector = Reflector.wall(index);
            List<Sighting> own = submap.sightings().stream()
                    .filter(sighting -> sighting.reflector().equals(reflector))
                    .toList();
            int wallIndex = index;
            List<Integer> heard = submap.sightings().stream()
                    .filter(sighting -> sighting.reflector().second() == wallIndex)
                    .map(Sighting::keyframe)
                    .toList();
            Plane plane = Transform.fitting(
                            heard.stream()
                                    .map(keyframe -> submap.poses().get(keyframe - submap.first()))
                                    .toList(),
                            heard.stream().map(poses::get).toList())
                    .apply(submap.planes().get(index));
            Joined wall = earlier.stream()
                    .filter(other -> isSame(other, plane, own))
                    .findFirst()
                    .orElseGet(() -> newWall(plane));
            own.forEach(sighting -> wall.peaks.putIfAbsent(sighting.keyframe(), sighting.peak()));
            wall.plane = submap.nats()[index] > wall.best ? plane : wall.plane;
            wall.best = Math.max(wall.best, submap.nats()[index]);
            wall.nats += submap.nats()[index];
            wall.last = submap.end() - 1;
            indices[index] = walls.lastIndexOf(wall);
        }
        submap.sightings().stream()
                .filter(sighting -> !sighting.reflector().isWall())
                .forEach(sighting -> corners.add(sighting.renumbered(wall -> indices[wall])));
    }

    private Joined newWall(Plane plane) {
        walls.add(new Joined(plane));
        return walls.get(walls.size() - 1);
    }

    private static boolean isSame(Joined wall, Plane plane, List<Sighting> sightings) {
        return wall.plane.cosineTo(plane) > SAME_COSINE
                && sightings.stream()
                                .filter(sighting -> isSame(wall.peaks.get(sighting.keyframe()), sighting.peak()))
                                .count()
                        >= FEWEST_SHARED;
    }

    private static boolean isSame(@Nullable Peak peak, Peak other) {
        return peak != null && Evidence.density(peak.metres() - other.metres(), other.variance()) > 0;
    }

    /** Where submaps disagree about an echo, the better wall has it. */
    private Stitched withoutConflicts(int dimension, double[] biases) {
        long[] explained = new long[poses.size()];
        int[] indices = new int[walls.size()];
        Arrays.fill(indices, -1);
        List<Plane> planes = new ArrayList<>();
        List<Vector3> pivots = new ArrayList<>();
        List<Sighting> sightings = new ArrayList<>();
        for (int index : IntStream.range(0, walls.size())
                .boxed()
                .sorted(Comparator.comparingDouble(wall -> -walls.get(wall).nats))
                .toList()) {
            Joined wall = walls.get(index);
            List<Sighting> own = wall.peaks.entrySet().stream()
                    .map(entry -> new Sighting(entry.getKey(), Reflector.wall(planes.size()), entry.getValue()))
                    .filter(sighting -> sighting.peak().weightWithout(explained[sighting.keyframe()]) > 0)
                    .toList();
            if (own.size() > Math.max(dimension + 1, (1 - MOST_LOST_SHARE) * wall.peaks.size())) {
                indices[index] = planes.size();
                planes.add(wall.plane);
                pivots.add(poses.get(own.get(own.size() / 2).keyframe()).position());
                own.forEach(sighting -> claim(sighting, explained, sightings));
            }
        }
        for (Sighting corner : corners) {
            Sighting sighting = corner.renumbered(wall -> indices[wall]);
            Reflector reflector = sighting.reflector();
            if (Math.min(reflector.first(), reflector.second()) >= 0
                    && !reflector.isWall()
                    && sighting.peak().weightWithout(explained[sighting.keyframe()]) > 0) {
                claim(sighting, explained, sightings);
            }
        }
        return new Stitched(new Values(poses, new Landmarks(dimension, planes, pivots), biases), sightings);
    }

    private static void claim(Sighting sighting, long[] explained, List<Sighting> sightings) {
        explained[sighting.keyframe()] |= sighting.peak().echoes();
        sightings.add(sighting);
    }
}
