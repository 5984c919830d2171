package org.omnibat.slam.internal.sorting.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.omnibat.slam.internal.geometry.Strains;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.sorting.model.Gaussian;
import org.omnibat.slam.internal.sorting.model.Homogeneous;
import org.omnibat.slam.internal.sorting.model.PartialPath;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Sorting;
import org.omnibat.slam.internal.sorting.model.Soundings;
import org.omnibat.slam.internal.sorting.search.HypothesisTracker.Branch;

/** Grows seeds to the whole survey as a tournament: each round lengthens every sorting, and the weakest drop out. */
public final class Tournament {
    private record Entrant(Sorting sorting, double score) {}

    /** Planes fitted to a stretch still predict well a sixth of its length beyond either end. */
    private static final double LENGTHENING = 1.35;

    /** The work of one round, in pings followed: it decides how many sortings stay in. */
    private static final int PINGS_PER_ROUND = 800;

    /** However long the survey, this many stay in, so that the best has rivals to be measured against. */
    private static final int FINALISTS = 3;

    /** Rounds over the whole survey, in which planes found late mend the path. */
    private static final int FINAL_ROUNDS = 3;

    /** How many different places the beam search keeps in mind. */
    private static final int BRANCHES = 5;

    /** Alternating least squares is slow to straighten a path that few walls hold together. */
    private static final int REFITS = 12;

    /** New planes are sought from about this many pings of a stretch. */
    private static final int SEARCHED_PINGS = 16;

    private Tournament() {}

    /** Sortings of the whole survey, best first. */
    public static List<Sorting> search(Soundings soundings) {
        List<Sorting> field = Seeds.find(soundings);
        int finalRounds = 0;
        while (!field.isEmpty() && finalRounds < FINAL_ROUNDS) {
            int length =
                    Math.min(soundings.size(), (int) (LENGTHENING * field.get(0).length()));
            finalRounds += length == soundings.size() ? 1 : 0;
            field = Rivals.distinct(field, Math.max(FINALISTS, PINGS_PER_ROUND / length)).stream()
                    .flatMap(sorting -> grow(sorting, length).stream())
                    .map(sorting -> new Entrant(sorting, sorting.score()))
                    .sorted(Comparator.comparingDouble(Entrant::score).reversed())
                    .map(Entrant::sorting)
                    .toList();
        }
        return field;
    }

    private static Optional<Sorting> grow(Sorting sorting, int length) {
        Soundings soundings = sorting.soundings();
        if (sorting.tracks().size() < soundings.dimension() || sorting.path().placed().length == 0) {
            return Optional.empty();
        }
        int first = Math.max(0, Math.min(sorting.first() - (length - sorting.length()) / 2, soundings.size() - length));
        Sorting grown = retrace(withoutCurves(ShearRemoval.roughly(sorting)), first, first + length - 1);
        for (int i = 0; i < REFITS; i++) {
            grown = grown.refitted();
        }
        int stride = Math.max(2, length / SEARCHED_PINGS);
        grown = grown.with(new TrackFinder(grown).revise(stride));
        return Optional.of(length == sorting.length() && sorting.score() > grown.score() ? sorting : grown);
    }

    /** Once more planes have unit normals than it takes to fix the frame, the tracks that have none are not planes. */
    private static Sorting withoutCurves(Sorting sorting) {
        int dimension = sorting.soundings().dimension();
        long planes = sorting.tracks().stream()
                .filter(track -> track.isPlane() && track.isFirm())
                .count();
        return planes > Strains.count(dimension)
                ? sorting.with(sorting.tracks().stream()
                        .filter(track -> track.isPlane() || !track.isFirm())
                        .toList())
                : sorting;
    }

    /** Labels every echo of a stretch afresh, outward from the ping that is best supported. */
    private static Sorting retrace(Sorting sorting, int first, int last) {
        Soundings soundings = sorting.soundings();
        int dimension = soundings.dimension();
        double step = Math.max(soundings.stepMetres() / 2, sorting.path().typicalStep(soundings.stepMetres()));
        HypothesisTracker search = new HypothesisTracker(soundings, dimension, step, BRANCHES);
        Branch start = start(sorting, step);
        double[][] points = new double[soundings.size()][];
        List<int[]> echoes = new ArrayList<>();
        sorting.tracks().forEach(track -> echoes.add(PlaneTrack.noEchoes(soundings.size())));
        for (int end : new int[] {first, last}) {
            Branch branch = end == start.ping ? start : search.follow(start, end, sorting.path());
            for (; branch != null; branch = branch.before) {
                if (soundings.isFixed(branch.motion, dimension)) {
                    points[branch.ping] = Homogeneous.point(branch.motion.mean(), dimension);
                }
                for (int k = 0; k < echoes.size(); k++) {
                    echoes.get(k)[branch.ping] = branch.echoes[k];
                }
            }
        }
        PartialPath path = new PartialPath(points);
        List<PlaneTrack> tracks =
                echoes.stream().map(own -> PlaneTrack.fit(soundings, path, own)).toList();
        return new Sorting(soundings, first, last, path, tracks);
    }

    private static Branch start(Sorting sorting, double step) {
        int dimension = sorting.soundings().dimension();
        int ping = Arrays.stream(sorting.path().placed())
                .boxed()
                .max(Comparator.comparingDouble(candidate -> support(sorting, candidate)))
                .orElseThrow();
        double[] sigmas = Vectors.filled(2 * dimension, step);
        Arrays.fill(sigmas, 0, dimension, sorting.soundings().sigma());
        double[] mean = new double[2 * dimension];
        System.arraycopy(sorting.path().at(ping), 0, mean, 0, dimension);
        return Branch.start(
                ping,
                Gaussian.independent(mean, sigmas),
                sorting.tracks().stream()
                        .mapToInt(track -> track.echoes()[ping])
                        .toArray(),
                sorting.tracks().stream().map(PlaneTrack::plane).toArray(Gaussian[]::new));
    }

    private static double support(Sorting sorting, int ping) {
        double support = 0;
        for (PlaneTrack track : sorting.tracks()) {
            for (int near = ping - 1; near <= ping + 1; near++) {
                support += sorting.path().has(near) && track.isHeardAt(near) ? track.evidence() : 0;
            }
        }
        return support;
    }
}
