package org.omnibat.slam.internal.sorting.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.sorting.model.Candidates;
import org.omnibat.slam.internal.sorting.model.Gaussian;
import org.omnibat.slam.internal.sorting.model.PartialPath;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Sorting;
import org.omnibat.slam.internal.sorting.model.Soundings;
import org.omnibat.slam.internal.sorting.search.HypothesisTracker.Branch;

/**
 * Sortings of short stretches, to grow from. The ranges of any two walls (three in space) are coordinates of the
 * device, in which every further wall's range is exactly linear. So smooth runs of echoes are tried as coordinates, and
 * are believed as far as further planes turn up.
 */
final class Seeds {
    /** Echoes that change smoothly from ping to ping. */
    private record RangeRun(int[] echoes, double score) {}

    private record Seed(Sorting sorting, double merit) {}

    /** Long enough to check a plane several times over, short enough that most runs keep to one wall. */
    private static final int PINGS_PER_UNKNOWN = 3;

    /** A plane is believed after this many more echoes than it has unknowns. */
    private static final int LEAST_CHECKS = 3;

    /** Bounds the work on a long survey. */
    private static final int MOST_WINDOWS = 80;

    /** Runs start from this many of a ping's likeliest echoes: a room's walls, and as many false ones. */
    private static final int STARTS_PER_WINDOW = 10;

    /** Runs beyond one for each axis. Every choice among them is tried, so the work grows quickly with this. */
    private static final int SPARE_RUNS = 3;

    /** Alternatives that a run keeps in mind: enough to get past another run that crosses it. */
    private static final int RUN_WIDTH = 3;

    /** A stretch must leave its best line (plane in space) by this many sigmas of a range, root mean square. */
    private static final double LEAST_BEND_SIGMAS = 3;

    /** A run that swings by less is a poor coordinate, and likely the way round between two nearly parallel walls. */
    private static final double LEAST_SWING_STEPS = 1.3;

    /** For each ping of a run: the nearer an echo, the surer it is of first order. */
    private static final double FAR_NATS_PER_METRE = 0.8;

    /** A plane checks a coordinate when its range changes by at least this share of it. */
    private static final double CHECKING_GRADIENT = 0.25;

    private final Soundings soundings;
    private final int first;
    private final int last;

    private Seeds(Soundings soundings, int first, int last) {
        this.soundings = soundings;
        this.first = first;
        this.last = last;
    }

    /** The best seed of each window of pings, the most promising first. */
    static List<Sorting> find(Soundings soundings) {
        int length = Math.min(soundings.size(), PINGS_PER_UNKNOWN * (soundings.dimension() + 1) + 1);
        int stride = 1 + (soundings.size() - length) / MOST_WINDOWS;
        List<Seed> seeds = new ArrayList<>();
        for (int first = 0; first + length <= soundings.size() && length > 0; first += stride) {
            new Seeds(soundings, first, first + length - 1)
                    .all().stream().max(Comparator.comparingDouble(Seed::merit)).ifPresent(seeds::add);
        }
        seeds.sort(Comparator.comparingDouble(Seed::merit).reversed());
        return seeds.stream().map(Seed::sorting).toList();
    }

    private List<Seed> all() {
        List<RangeRun> runs = runs();
        List<Seed> seeds = new ArrayList<>();
        for (int set = 0; set < 1 << runs.size(); set++) {
            if (Integer.bitCount(set) != soundings.dimension()) {
                continue;
            }
            List<RangeRun> axes = new ArrayList<>();
            for (long rest = set; rest != 0; rest = Candidates.withoutFirst(rest)) {
                axes.add(runs.get(Candidates.first(rest)));
            }
            PartialPath path = pathFrom(axes);
            if (bends(path)) {
                seeds.add(sprout(axes, path));
            }
        }
        return seeds;
    }

    private List<RangeRun> runs() {
        List<RangeRun> runs = new ArrayList<>();
        for (int echo : soundings.ping(first).likeliest(STARTS_PER_WINDOW, 0)) {
            runs.add(runFrom(echo));
        }
        runs.sort(Comparator.comparingDouble(RangeRun::score).reversed());
        List<RangeRun> distinct = new ArrayList<>();
        for (RangeRun run : runs) {
            if (moves(run)
                    && distinct.size() < soundings.dimension() + SPARE_RUNS
                    && distinct.stream().noneMatch(other -> overlap(run, other))) {
                distinct.add(run);
            }
        }
        return distinct;
    }

    /** A run is a path in one dimension, whose only plane lies at the origin. */
    private RangeRun runFrom(int echo) {
        Candidates ping = soundings.ping(first);
        Gaussian[] origin = {Gaussian.independent(new double[] {1, 0}, new double[2])};
        Gaussian motion = Gaussian.independent(
                new double[] {ping.metres(echo), 0}, new double[] {soundings.sigma(), soundings.stepMetres()});
        Branch end = new HypothesisTracker(soundings, 1, soundings.stepMetres(), RUN_WIDTH)
                .follow(Branch.start(first, motion, new int[] {echo}, origin), last, new PartialPath(new double[0][]));
        int[] echoes = PlaneTrack.noEchoes(soundings.size());
        for (Branch branch = end; branch != null; branch = branch.before) {
            echoes[branch.ping] = branch.echoes[0];
        }
        double middle = (ping.metres(echo) + end.motion.mean()[0]) / 2;
        return new RangeRun(
                echoes,
                end.score + ping.evidence(echo, ping.metres(echo), 0) - FAR_NATS_PER_METRE * (last - first) * middle);
    }

    private boolean moves(RangeRun run) {
        DoubleSummaryStatistics ranges = IntStream.rangeClosed(first, last)
                .filter(ping -> run.echoes[ping] != Candidates.NONE)
                .mapToDouble(ping -> soundings.ping(ping).metres(run.echoes[ping]))
                .summaryStatistics();
        return ranges.getMax() - ranges.getMin() > LEAST_SWING_STEPS * soundings.stepMetres();
    }

    private boolean overlap(RangeRun run, RangeRun other) {
        int shared = 0;
        for (int ping = first; ping <= last; ping++) {
            shared += run.echoes[ping] != Candidates.NONE && run.echoes[ping] == other.echoes[ping] ? 1 : 0;
        }
        return 2 * shared > last - first;
    }

    private PartialPath pathFrom(List<RangeRun> axes) {
        double[][] points = new double[soundings.size()][];
        for (int index = first; index <= last; index++) {
            int ping = index;
            if (axes.stream().allMatch(run -> run.echoes[ping] != Candidates.NONE)) {
                points[ping] = Vectors.filled(axes.size() + 1, 1);
                for (int axis = 0; axis < axes.size(); axis++) {
                    int[] echoes = axes.get(axis).echoes;
                    points[ping][axis] = soundings.ping(ping).metres(echoes[ping])
                            - soundings.ping(first).metres(echoes[first]);
                }
            }
        }
        return new PartialPath(points);
    }

    private boolean bends(PartialPath path) {
        int[] placed = path.placed();
        int dimension = soundings.dimension();
        if (placed.length < dimension + 1 + LEAST_CHECKS) {
            return false;
        }
        List<Vector3> positions = Arrays.stream(placed).mapToObj(path::position).toList();
        return Spread.of(positions, dimension).narrowest() > LEAST_BEND_SIGMAS * soundings.sigma();
    }

    /**
     * On a straight leg one true coordinate predicts every wall, whatever the other is. So a seed is only as good as
     * its least checked coordinate.
     */
    private Seed sprout(List<RangeRun> axes, PartialPath path) {
        List<PlaneTrack> known = axes.stream()
                .map(run -> PlaneTrack.fit(soundings, path, run.echoes))
                .toList();
        Sorting bare = new Sorting(soundings, first, last, path, known);
        List<PlaneTrack> tracks = new TrackFinder(bare).revise(path.placed().length / 2);
        double merit = Double.POSITIVE_INFINITY;
        for (int axis = 0; axis < axes.size(); axis++) {
            double checks = 0;
            for (PlaneTrack track : tracks) {
                checks += Math.abs(track.plane().mean()[axis]) > CHECKING_GRADIENT ? track.evidence() : 0;
            }
            merit = Math.min(merit, checks);
        }
        return new Seed(bare.with(tracks), merit);
    }
}
