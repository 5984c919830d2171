package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Backdrop;
import org.omnibat.slam.internal.echoes.Clutter;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.room.Plane;
import org.omnibat.slam.internal.sorting.Candidates.Candidate;

/** Recovers the path of a device from its echoes alone, with no odometry. */
public final class PathSearch {
    private static final int MOST_GUESSES = 3;

    /** A range is compared with points that have errors of their own, of about this many of its sigmas in all. */
    private static final double SIGMA_FACTOR = 1.15;

    /** Of a faint wall's range, as a multiple of the typical echo's. */
    private static final double FAINT_FACTOR = 1.7;

    /** An echo with less weight than this, in metres, is no evidence even when it falls exactly on a prediction. */
    private static final double LEAST_WEIGHT = 0.02;

    private static final double STEP_METRES = 0.15;
    private static final int TRACKS_PER_AXIS = 5;

    private PathSearch() {}

    /**
     * Paths that explain the echoes, best first; none when nothing does.
     *
     * @param pings in the order of travel, with long stops left out; their odometry is not used
     */
    public static List<PathGuess> search(List<Ping> pings, MapperOptions options) {
        List<List<Range>> ranges = pings.stream().map(Ping::ranges).toList();
        List<Candidates> candidates = weigh(ranges, options.dimension());
        Strides strides = new Strides(candidates);
        List<Sorting> found = new ArrayList<>();
        for (Sorting sorting : Growth.search(problem(strides.kept(candidates), options.dimension()))) {
            if (sorting.score() > 0) {
                found.add(straightened(sorting, options, strides.kept(ranges)));
            }
        }
        return Rivals.distinct(found, MOST_GUESSES).stream()
                .map(sorting -> guess(sorting, strides))
                .toList();
    }

    /** Takes weight from weak echoes, from twins by floor and ceiling, and from echoes that never move. */
    static List<Candidates> weigh(List<List<Range>> ranges, int dimension) {
        List<Echoes> pings = ranges.stream().map(Clutter::weigh).toList();
        Backdrop backdrop = Backdrop.of(pings, halfCircle(pings.size()), dimension);
        return pings.stream().map(backdrop::reweigh).map(PathSearch::candidates).toList();
    }

    /**
     * An echo is constant when it stays for every direction of travel. With this in place of the unknown path, it must
     * stay for every quarter of the survey.
     */
    private static List<Vector3> halfCircle(int pings) {
        return IntStream.range(0, pings)
                .mapToObj(ping -> new Vector3(1, 0, 0).turned(Math.PI * ((double) ping / pings - 1 / 8.0)))
                .toList();
    }

    private static Candidates candidates(Echoes ping) {
        return new Candidates(IntStream.range(0, ping.size())
                .filter(echo -> ping.weight(echo) > LEAST_WEIGHT)
                .mapToObj(echo -> new Candidate(
                        ping.metres(echo), SIGMA_FACTOR * Math.sqrt(ping.variance(echo)), ping.weight(echo)))
                .toList());
    }

    static Problem problem(List<Candidates> pings, int dimension) {
        double[] variances = pings.stream()
                .flatMapToDouble(
                        ping -> IntStream.of(ping.likeliest(dimension + 1, 0)).mapToDouble(ping::variance))
                .toArray();
        double sigma = FAINT_FACTOR * Math.sqrt(Vectors.median(variances, 0));
        return new Problem(pings, dimension, sigma, STEP_METRES, TRACKS_PER_AXIS * dimension);
    }

    /** Takes out what the walls' own ranges leave open: the shear, and folds at the middle of the room. */
    static Sorting straightened(Sorting sorting, MapperOptions options, List<List<Range>> ranges) {
        Sorting rough = Metric.roughly(sorting);
        Sorting metric = Metric.given(rough, options.rightAngles() ? Corners.square(rough) : Corners.heard(rough));
        return new Sorting(
                metric.problem(), metric.first(), metric.last(), Mirrors.unfold(metric, ranges), metric.tracks());
    }

    static PathGuess guess(Sorting sorting, Strides strides) {
        List<@Nullable Vector3> positions = new ArrayList<>();
        for (int ping = 0; ping < sorting.problem().size(); ping++) {
            positions.add(
                    sorting.path().has(ping) ? Vectors.vector(sorting.path().at(ping)) : null);
        }
        List<Plane> planes = sorting.tracks().stream()
                .filter(Track::isPlane)
                .map(Track::asPlane)
                .toList();
        return new PathGuess(
                strides.spread(positions),
                planes.stream().map(Plane::normal).toList(),
                planes.stream().mapToDouble(Plane::offset).toArray(),
                sorting.score());
    }
}
