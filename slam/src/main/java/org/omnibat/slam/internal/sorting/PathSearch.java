package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.sorting.model.Candidates;
import org.omnibat.slam.internal.sorting.model.OrderStatistics;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Sorting;
import org.omnibat.slam.internal.sorting.model.Soundings;
import org.omnibat.slam.internal.sorting.search.Rivals;
import org.omnibat.slam.internal.sorting.search.ShearRemoval;
import org.omnibat.slam.internal.sorting.search.Tournament;
import org.omnibat.slam.internal.sorting.symmetry.CornerAngles;
import org.omnibat.slam.internal.sorting.symmetry.Mirrors;

/** Recovers the path of a device from its echoes alone, with no odometry. */
public final class PathSearch {
    /** Each guess costs the mapper a whole revision. */
    private static final int MOST_GUESSES = 3;

    /** Of a faint wall's range, as a multiple of the typical echo's. */
    private static final double FAINT_FACTOR = 1.7;

    /** Between the pings that {@link Strides} keeps. The search bears half or twice this. */
    private static final double STEP_METRES = 0.15;

    /** Two walls for each axis, and some of their images and of the furniture, which hold the path too. */
    private static final int TRACKS_PER_AXIS = 5;

    private PathSearch() {}

    /**
     * Paths that explain the echoes, best first; none when nothing does.
     *
     * @param pings in the order of travel, with long stops left out; their odometry is not used
     */
    public static List<PathGuess> search(List<Ping> pings, MapperOptions options) {
        List<List<Range>> ranges = pings.stream().map(Ping::ranges).toList();
        List<Candidates> candidates = Shortlist.of(ranges, options.dimension());
        Strides strides = new Strides(candidates);
        List<Sorting> found = new ArrayList<>();
        for (Sorting sorting : Tournament.search(soundings(strides.kept(candidates), options.dimension()))) {
            if (sorting.score() > 0) {
                found.add(straightened(sorting, options, strides.kept(ranges)));
            }
        }
        return Rivals.distinct(found, MOST_GUESSES).stream()
                .map(sorting -> guess(sorting, strides))
                .toList();
    }

    private static Soundings soundings(List<Candidates> pings, int dimension) {
        double[] variances = pings.stream()
                .flatMapToDouble(
                        ping -> IntStream.of(ping.likeliest(dimension + 1, 0)).mapToDouble(ping::variance))
                .toArray();
        double sigma = FAINT_FACTOR * Math.sqrt(OrderStatistics.median(variances, 0));
        return new Soundings(pings, dimension, sigma, STEP_METRES, TRACKS_PER_AXIS * dimension);
    }

    /** Takes out what the walls' own ranges leave open: the shear, and folds at the middle of the room. */
    private static Sorting straightened(Sorting sorting, MapperOptions options, List<List<Range>> ranges) {
        Sorting rough = ShearRemoval.roughly(sorting);
        Sorting metric = ShearRemoval.given(
                rough, options.rightAngles() ? CornerAngles.square(rough) : CornerAngles.heard(rough));
        return new Sorting(
                metric.soundings(), metric.first(), metric.last(), Mirrors.unfold(metric, ranges), metric.tracks());
    }

    private static PathGuess guess(Sorting sorting, Strides strides) {
        List<@Nullable Vector3> positions = new ArrayList<>();
        for (int ping = 0; ping < sorting.soundings().size(); ping++) {
            positions.add(sorting.path().has(ping) ? sorting.path().position(ping) : null);
        }
        List<Plane> planes = sorting.tracks().stream()
                .filter(PlaneTrack::isPlane)
                .map(PlaneTrack::asPlane)
                .toList();
        return new PathGuess(
                strides.spread(positions),
                planes.stream().map(Plane::normal).toList(),
                planes.stream().mapToDouble(Plane::offset).toArray());
    }
}
