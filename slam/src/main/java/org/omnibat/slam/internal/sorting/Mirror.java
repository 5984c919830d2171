package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * The plane midway between two facing walls. Where the other walls are square to them, a point and its mirror image
 * hear the very same echoes, so a path that crosses the middle sounds like one that bounces off it. Only the motion,
 * and whatever breaks the symmetry, can tell which side each ping is on.
 */
final class Mirror {
    /** A choice of sides for the pings so far. It links to the same for one ping fewer. */
    private record Route(@org.jspecify.annotations.Nullable Route before, int side, Gait gait, double score) {}

    /** Normals within about 2° of opposite face each other; sloping any more, the walls break the symmetry. */
    private static final double FACING_COSINE = 0.9994;

    /** A reflector this far inside both walls is neither a corner of theirs nor an image in them. */
    private static final double INSIDE_METRES = 0.2;

    /** Both walls of a mirror run the length of the path, so they are heard at this share of the pings or more. */
    private static final double HEARD_SHARE = 0.6;

    private final Sorting sorting;
    private final Track wall;
    private final Track opposite;
    private final int axes;

    private Mirror(Sorting sorting, Track wall, Track opposite) {
        this.sorting = sorting;
        this.wall = wall;
        this.opposite = opposite;
        this.axes = sorting.problem().dimension();
    }

    /** The mirrors of a sorting that is free of shear: for each direction, that of the best-heard facing pair. */
    static List<Mirror> of(Sorting sorting) {
        List<Mirror> mirrors = new ArrayList<>();
        List<Track> walls = sorting.tracks().stream()
                .filter(track -> track.heard() > HEARD_SHARE * sorting.path().placed().length)
                .toList();
        for (Track wall : walls) {
            if (mirrors.stream().noneMatch(mirror -> Math.abs(mirror.wall.cosine(wall)) > FACING_COSINE)) {
                walls.stream().filter(other -> wall.cosine(other) < -FACING_COSINE)
                        .findFirst()
                        .ifPresent(other -> mirrors.add(new Mirror(sorting, wall, other)));
            }
        }
        return mirrors;
    }

    /** The path with each point on its likeliest side, by Viterbi's algorithm. */
    Path unfold(Path path) {
        int[] placed = path.placed();
        Path[] sides = {path, path.moved(this::reflect)};
        List<Track> witnesses = sorting.tracks().stream().filter(this::breaksSymmetry).toList();
        double step = path.typicalStep(sorting.problem().stepMetres());
        List<Route> routes = List.of(new Route(null, 0, Gait.TURNING, 0));
        for (int ping : placed) {
            Route[] best = new Route[4 * Gait.all().length];
            for (int side = 0; side < 2; side++) {
                double heard = testimony(witnesses, ping, sides[side].at(ping)) - side * 1e-3;
                for (Route route : routes) {
                    for (int g = 0; g < Gait.all().length; g++) {
                        Gait gait = Gait.all()[g];
                        double score = route.score + heard + gait.logChanceAfter(route.gait);
                        if (route.before != null && path.has(ping - 1) && path.has(ping - 2)) {
                            score += gait.logDensity(sides[route.before.side].at(ping - 2), sides[route.side].at(ping - 1), sides[side].at(ping), step, sorting.problem().sigma());
                        } else if (side != route.side && route.before != null) {
                            score -= 5;
                        }
                        int state = 4 * g + 2 * route.side + side;
                        if (best[state] == null || score > best[state].score) {
                            best[state] = new Route(route, side, gait, score);
                        }
                    }
                }
            }
            routes = Arrays.stream(best).filter(java.util.Objects::nonNull).toList();
        }
        Route route = routes.stream().max(java.util.Comparator.comparingDouble(Route::score)).orElseThrow();
        double[][] points = new double[sorting.problem().size()][];
        for (int i = placed.length - 1; route.before != null; i--, route = route.before) {
            points[placed[i]] = sides[route.side].at(placed[i]);
        }
        return new Path(points);
    }

    private double[] reflect(double[] point) {
        double beyond = Track.range(wall.plane(), point) - Track.range(opposite.plane(), point);
        double[] image = point.clone();
        for (int i = 0; i < axes; i++) {
            image[i] -= beyond * (wall.plane().mean()[i] - opposite.plane().mean()[i]) / 2;
        }
        return image;
    }

    /** Whether a track comes from something between the two walls that is not square to them. */
    private boolean breaksSymmetry(Track track) {
        if (Math.abs(track.slope() - 1) > 0.03 || Math.abs(wall.cosine(track)) < 0.035) {
            return false;
        }
        if (track.evidence() > 0.7 * opposite.evidence() && Math.abs(wall.cosine(track)) < FACING_COSINE) return true;
        int inside = 0;
        for (int ping : sorting.path().placed()) {
            double[] point = sorting.path().at(ping);
            double towardWall = Track.range(track.plane(), point) * wall.cosine(track);
            double margin = Math.min(Track.range(wall.plane(), point) - towardWall, Track.range(opposite.plane(), point) + towardWall);
            inside += track.isHeardAt(ping) && margin > INSIDE_METRES ? 1 : 0;
        }
        return 2 * inside > track.heard();
    }

    private double testimony(List<Track> witnesses, int ping, double[] point) {
        double sum = 0;
        for (Track track : witnesses) {
            sum += sorting.problem().ping(ping).support(Track.range(track.plane(), point), Track.variance(track.plane(), point), 0);
        }
        return sum;
    }
}
