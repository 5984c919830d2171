package org.omnibat.slam.internal.sorting.symmetry;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.sorting.model.MotionMode;
import org.omnibat.slam.internal.sorting.model.PartialPath;

/**
 * Where a path meets a plane of symmetry of its room. A point and its mirror image hear the very same echoes, so a path
 * that crosses the plane sounds like one that bounces off it. The motion tells them apart, unless the path grazes it.
 */
public final class Crossings {
    /** The path with everything after some ping mirrored, and the log-likelihood that this gains. */
    private record Fold(PartialPath path, double gain) {}

    /** The motion model is rough, so it must favour a path by about twenty to one. */
    private static final double DECISIVE_NATS = 3;

    /** A fold that makes the motion this much less likely is not looked into. */
    private static final double HOPELESS_NATS = 9;

    /** Folds that move the path by less than this, root mean square, make no difference worth telling. */
    private static final double NEGLIGIBLE_METRES = 0.03;

    /** A wall and the image of another this near to each other give the same echoes. */
    private static final double SAME_WALL_METRES = 0.015;

    /** The same at a metre and a half from where they are compared. */
    private static final double SAME_WALL_RADIANS = 0.01;

    /** How well a single point is placed: about as well as one echo's range is. */
    private static final double POINT_SIGMA_METRES = 0.002;

    private Crossings() {}

    /**
     * Whether another path fits the same echoes, and moves about as plausibly as this one, or more so.
     *
     * @param positions in the order of travel, found without odometry
     * @param pings the echoes heard at each position
     * @param walls those of the room, and no others
     */
    public static boolean leaveDoubt(
            List<Vector3> positions, List<List<Range>> pings, List<Plane> walls, int dimension) {
        PartialPath path = PartialPath.through(positions, dimension);
        return leaveDoubt(path, walls, POINT_SIGMA_METRES, new WallLoudness(pings, path, walls)::logLikelihood);
    }

    public static boolean leaveDoubt(
            PartialPath path, List<Plane> walls, double sigma, ToDoubleFunction<PartialPath> testimony) {
        List<Plane> mirrors = new ArrayList<>();
        for (int a = 0; a < walls.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (walls.get(a).normal().distanceTo(walls.get(b).normal()) > SAME_WALL_RADIANS) {
                    mirrors.add(between(walls.get(a), walls.get(b)));
                }
            }
        }
        return mirrors.stream()
                .filter(mirror -> isSymmetry(mirror, walls, path))
                .flatMap(mirror -> folds(path, mirror, sigma, testimony).stream()
                        .filter(fold -> fold.gain > -DECISIVE_NATS && matters(path, fold.path, mirror)))
                .findAny()
                .isPresent();
    }

    /** The points that are equally far from two walls. */
    static Plane between(Plane one, Plane other) {
        Vector3 across = one.normal().minus(other.normal());
        return Plane.of(across.unit(), (one.offset() - other.offset()) / across.length());
    }

    /** The likeliest of the paths that sound the same. {@code testimony} is the log-likelihood of what does not. */
    static PartialPath unfold(PartialPath path, Plane mirror, double sigma, ToDoubleFunction<PartialPath> testimony) {
        PartialPath best = path;
        for (int round = 0; round < path.placed().length; round++) {
            Fold fold = folds(best, mirror, sigma, testimony).stream()
                    .max(Comparator.comparingDouble(Fold::gain))
                    .orElse(new Fold(best, 0));
            if (fold.gain <= 0) {
                break;
            }
            best = fold.path;
        }
        return best;
    }

    private static List<Fold> folds(
            PartialPath path, Plane mirror, double sigma, ToDoubleFunction<PartialPath> testimony) {
        double step = path.typicalStep(0);
        double motionAsIs = MotionMode.logLikelihood(path, step, sigma);
        double testimonyAsIs = testimony.applyAsDouble(path);
        PartialPath image = path.moved(mirror::mirror);
        int[] placed = path.placed();
        List<Fold> folds = new ArrayList<>();
        for (int i = 1; i < placed.length; i++) {
            double leap = Vectors.distance(path.at(placed[i - 1]), image.at(placed[i]));
            if (leap < MotionMode.LONGEST_STEPS * step * (placed[i] - placed[i - 1])) {
                for (PartialPath folded : List.of(path.joined(placed[i], image), image.joined(placed[i], path))) {
                    double motion = MotionMode.logLikelihood(folded, step, sigma) - motionAsIs;
                    if (motion > -HOPELESS_NATS) {
                        folds.add(new Fold(folded, motion + testimony.applyAsDouble(folded) - testimonyAsIs));
                    }
                }
            }
        }
        return folds;
    }

    private static boolean isSymmetry(Plane mirror, List<Plane> walls, PartialPath path) {
        Vector3 position = path.position(path.placed()[path.placed().length / 2]);
        return walls.stream()
                .map(mirror::mirror)
                .allMatch(image -> walls.stream()
                        .anyMatch(wall -> wall.normal().distanceTo(image.normal()) < SAME_WALL_RADIANS
                                && Math.abs(wall.distanceFrom(position) - image.distanceFrom(position))
                                        < SAME_WALL_METRES));
    }

    /** The whole path's mirror image is the same map, so a fold must differ from both. */
    private static boolean matters(PartialPath path, PartialPath folded, Plane mirror) {
        PartialPath image = path.moved(mirror::mirror);
        return Math.min(folded.distanceTo(path), folded.distanceTo(image)) > NEGLIGIBLE_METRES;
    }
}
