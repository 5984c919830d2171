package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Vector3;

/** Recovers the path of a device from its echoes alone, with no odometry. */
public final class PathSearch {
    private static final int MOST_GUESSES = 3;

    /** Of a wall's range, with the shifts that neighbouring echoes cause. */
    private static final double SIGMA_METRES = T.d("SIGMA_METRES",0.0025);

    private static final double STEP_METRES = 0.15;
    private static final int TRACKS_PER_AXIS = T.i("TRACKS_PER_AXIS",5);

    /** A track whose slope is further than this from 1 is no plane. */
    private static final double SLOPE_TOLERANCE = 0.03;

    private PathSearch() {}

    /**
     * Paths that explain the echoes, best first; none when nothing does.
     *
     * @param pings in the order of travel; their odometry is not used
     */
    public static List<PathGuess> search(List<Ping> pings, MapperOptions options) {
        Strides strides = new Strides(pings.stream().map(Ping::ranges).toList());
        List<Sorting> distinct = new ArrayList<>();
        for (Sorting sheared : Growth.search(problem(strides.kept(pings), options))) {
            Sorting sorting = unsheared(sheared, options);
            if (distinct.size() < MOST_GUESSES
                    && sorting.score() > 0
                    && distinct.stream().allMatch(better -> Rivals.differ(better, sorting))) {
                distinct.add(sorting);
            }
        }
        return distinct.stream()
                .map(sorting -> guess(sorting, sorting.score())).map(g -> new PathGuess(strides.spread(g.positions()), g.normals(), g.offsets(), g.score())).toList();
    }

    static Problem problem(List<Ping> pings, MapperOptions options) {
        List<Candidates> candidates =
                EchoWeights.weigh(pings.stream().map(Ping::ranges).toList());
        int dimension = options.dimension();
        return new Problem(candidates, dimension, SIGMA_METRES, STEP_METRES, TRACKS_PER_AXIS * dimension);
    }

    static Sorting unsheared(Sorting sorting, MapperOptions options) {
        Sorting rough = Metric.roughly(sorting);
        Sorting metric = Metric.given(rough, options.rightAngles() ? Corners.square(rough) : Corners.heard(rough));
        Path path = metric.path();
        for (Mirror mirror : Mirror.of(metric)) {
            path = mirror.unfold(path);
        }
        return new Sorting(metric.problem(), metric.first(), metric.last(), path, metric.tracks());
    }

    static PathGuess guess(Sorting sorting, double score) {
        int dimension = sorting.problem().dimension();
        List<@Nullable Vector3> positions = new ArrayList<>();
        for (int ping = 0; ping < sorting.problem().size(); ping++) {
            positions.add(sorting.path().has(ping) ? vector(sorting.path().at(ping), dimension) : null);
        }
        List<Track> planes = sorting.tracks().stream()
                .filter(track -> Math.abs(track.slope() - 1) < SLOPE_TOLERANCE)
                .toList();
        List<Vector3> normals = planes.stream()
                .map(track -> vector(track.plane().mean(), dimension).unit().times(-1))
                .toList();
        double[] offsets = planes.stream()
                .mapToDouble(track -> track.plane().mean()[dimension])
                .toArray();
        return new PathGuess(positions, normals, offsets, score);
    }

    private static Vector3 vector(double[] values, int dimension) {
        return new Vector3(values[0], values[1], dimension == 3 ? values[2] : 0);
    }
}
