package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.geometry.Spread;

/** Over a stretch of the path, each unexplained peak votes for every plane that could have made it. */
final class HoughTransform {
    /** So many of a keyframe's peaks vote, for each dimension. */
    private static final int PEAKS_PER_AXIS = 4;

    private static final double FARTHEST_METRES = 10;

    /** Bounds the work; where more would be needed, the bins grow instead. */
    private static final int MOST_DIRECTIONS = 3000;

    private static final int FEWEST_DIRECTIONS = 90;

    /** From one direction to the next, a plane moves by this many bins at the ends of the stretch. A vote is two bins wide. */
    private static final double TURN_BINS = 3;

    /** Only so many of the best directions are looked at again. */
    private static final int MOST_SUMMITS = 300;

    /** A summit that owes more than this share of its votes to a better one is that same plane. */
    private static final double MOST_SHARED = 0.4;

    /** Even on a perfect path, distances scatter by this much. */
    private static final double LEAST_BIN_METRES = 0.008;

    private final Window window;
    private final Vector3 centre;
    private final double radius;
    private final double binMetres;
    private final List<Voter> voters = new ArrayList<>();
    private final float[] bins;
    private final float[] noVotes;

    /** One keyframe's peaks, as plain arrays for the inner loop. Distances and the place are in bins. */
    private record Voter(int keyframe, Vector3 place, Beam beam, float[] distances, float[] votes) {}

    private record Summit(Vector3 normal, int bin, double votes) {}

    /** {@code voting} holds the {@link #weightiest} peaks of each keyframe of the window. */
    HoughTransform(Window window, List<List<Peak>> voting, int from, int to) {
        this.window = window;
        Spread spread = Spread.of(window.places(from, to), window.dimension);
        centre = spread.centre();
        radius = Math.max(LEAST_BIN_METRES, 1.5 * spread.widest());
        List<List<Peak>> peaks = voting.subList(from, to);
        double[] variances = peaks.stream()
                .flatMap(List::stream)
                .mapToDouble(Peak::variance)
                .sorted()
                .toArray();
        double ranging = variances.length == 0 ? 0 : variances[variances.length / 2];
        double tolerance =
                Math.sqrt(LEAST_BIN_METRES * LEAST_BIN_METRES + Math.pow(window.bend(from, to), 2) + ranging);
        binMetres = Math.max(tolerance, radius * spacing(MOST_DIRECTIONS) / TURN_BINS);
        double farthest = peaks.stream()
                .flatMap(List::stream)
                .mapToDouble(Peak::metres)
                .max()
                .orElse(0);
        bins = new float[(int) (Math.min(FARTHEST_METRES, farthest + 2 * radius) / binMetres) + 2];
        noVotes = new float[bins.length];
        for (int keyframe = from; keyframe < to; keyframe++) {
            List<Peak> own = peaks.get(keyframe - from);
            Voter voter = new Voter(
                    keyframe,
                    window.place(keyframe).minus(centre).times(1 / binMetres),
                    window.beam(keyframe),
                    new float[own.size()],
                    new float[own.size()]);
            for (int i = 0; i < own.size(); i++) {
                voter.distances[i] = (float) (own.get(i).metres() / binMetres);
                voter.votes[i] = (float) Math.log(1 + own.get(i).weightWithout(window.explained[keyframe]) / binMetres);
            }
            voters.add(voter);
        }
    }

    static List<Peak> weightiest(Window window, int keyframe) {
        long explained = window.explained[keyframe];
        Evidence evidence = window.evidence.get(keyframe);
        return IntStream.range(0, evidence.size())
                .mapToObj(evidence::peak)
                .filter(peak -> peak.weightWithout(explained) > 0)
                .sorted(Comparator.comparingDouble(peak -> -peak.weightWithout(explained)))
                .limit((long) PEAKS_PER_AXIS * window.dimension)
                .toList();
    }

    /** The planes with the most votes, best first, each with voters of its own. This uses up the votes. */
    List<Proposal> winners(int most) {
        int count = FEWEST_DIRECTIONS;
        while (count < MOST_DIRECTIONS && spacing(count) > TURN_BINS * binMetres / radius) {
            count += count / 4;
        }
        List<Summit> summits = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            summits.add(summit(direction(i, count)));
        }
        summits.sort(Comparator.comparingDouble(summit -> -summit.votes));
        List<Proposal> winners = new ArrayList<>();
        for (Summit summit : summits.subList(0, Math.min(MOST_SUMMITS, count))) {
            if (winners.size() < most
                    && summit.votes > 0
                    && collect(summit, false) > (1 - MOST_SHARED) * summit.votes) {
                winners.add(proposal(summit));
                collect(summit, true);
            }
        }
        return winners;
    }

    /** The best plane with a given normal, and the best that is nearer: the first may be the echo of its corner. */
    List<Proposal> winnersFacing(Vector3 normal) {
        Summit best = summit(normal);
        int nearer = 0;
        for (int bin = 1; bin < best.bin - 2; bin++) {
            nearer = bins[bin] > bins[nearer] ? bin : nearer;
        }
        return Stream.of(best, new Summit(normal, nearer, bins[nearer]))
                .filter(summit -> summit.votes > MOST_SHARED * best.votes)
                .map(this::proposal)
                .toList();
    }

    /** As seen from the middle one of its voters. */
    private Proposal proposal(Summit summit) {
        List<Voter> own = voters.stream()
                .filter(voter -> collect(summit, voter, false) > 0)
                .toList();
        Voter middle = own.isEmpty() ? voters.get(0) : own.get(own.size() / 2);
        double distance = (summit.bin - summit.normal.dot(middle.place)) * binMetres;
        return new Proposal(
                middle.keyframe,
                summit.normal,
                distance,
                binMetres,
                Math.min(0.5, 1.5 * binMetres / radius),
                Proposal.ANY_DIRECTION);
    }

    /** A peak votes for the two bin edges on either side of its plane. */
    private Summit summit(Vector3 normal) {
        // The quick compiler neither vectorises a fill nor keeps fields in registers, and this loop is the hottest.
        float[] sums = bins;
        System.arraycopy(noVotes, 0, sums, 0, sums.length);
        int last = sums.length - 1;
        int best = 0;
        float most = 0;
        for (Voter voter : voters) {
            float shift = (float) normal.dot(voter.place);
            float gain = (float) voter.beam.gain(normal);
            float[] distances = voter.distances;
            float[] votes = voter.votes;
            for (int i = 0; i < distances.length; i++) {
                int bin = (int) (distances[i] + shift);
                if (bin > 0 && bin < last) {
                    float vote = gain * votes[i];
                    float lower = sums[bin] += vote;
                    float upper = sums[bin + 1] += vote;
                    if (lower > most || upper > most) {
                        best = lower > upper ? bin : bin + 1;
                        most = lower > upper ? lower : upper;
                    }
                }
            }
        }
        return new Summit(normal, best, most);
    }

    /** The votes that a summit still has; {@code spend} takes them from the summits after it. */
    private double collect(Summit summit, boolean spend) {
        double votes = 0;
        for (Voter voter : voters) {
            votes += collect(summit, voter, spend);
        }
        return votes;
    }

    private static double collect(Summit summit, Voter voter, boolean spend) {
        double votes = 0;
        double distance = summit.bin - summit.normal.dot(voter.place);
        for (int i = 0; i < voter.distances.length; i++) {
            if (Math.abs(voter.distances[i] - distance) <= 1) {
                votes += voter.votes[i];
                voter.votes[i] *= spend ? 0 : 1;
            }
        }
        return votes * voter.beam.gain(summit.normal);
    }

    /** The angle between neighbours among so many evenly spread directions. */
    private double spacing(int count) {
        return window.dimension == 2 ? 2 * Math.PI / count : Math.sqrt(4 * Math.PI / count);
    }

    /** Around the circle, or along a golden spiral over the sphere. */
    private Vector3 direction(int index, int count) {
        double z = window.dimension == 2 ? 0 : 1 - (2 * index + 1.0) / count;
        double angle = index * (window.dimension == 2 ? spacing(count) : Math.PI * (3 - Math.sqrt(5)));
        return new Vector3(Math.sqrt(1 - z * z), 0, z).turned(angle);
    }
}
