package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;

/** A Hough transform: over a stretch of the path, each unexplained echo votes for every plane that could have made it. */
final class Vote {
    private static final int ECHOES_IN_2D = 10;

    /** In 3D each wall has strong echoes by way of floor and ceiling beside it, so its own ranks lower. */
    private static final int ECHOES_IN_3D = 20;

    private static final double FARTHEST_METRES = 14;

    /** Bounds the work; where more would be needed, the bins grow instead. */
    private static final int MOST_DIRECTIONS = 4000;

    private static final int FEWEST_DIRECTIONS = 90;

    /** Only so many of the best directions are looked at again. */
    private static final int MOST_PEAKS = 400;

    /** A peak that owes more than this share of its votes to a better one is that same plane. */
    private static final double MOST_SHARED = 0.4;

    /** Echoes within this many bins of a winner vote in its runoff. */
    private static final int RUNOFF_BINS = 3;

    private final double tolerance;
    private final int dimension;
    private final Vector3 centre;
    private final double radius;
    private final double binMetres;
    private final List<Voter> voters = new ArrayList<>();

    /** One station's echoes, as plain arrays for the inner loop. Ranges and the place are in bins. */
    private record Voter(int station, Vector3 place, float[] ranges, float[] votes) {}

    private record Peak(Vector3 normal, int bin, double votes) {}

    /** Over the stations {@code from} up to {@code to}, whose places agree to within about {@code tolerance} metres. */
    Vote(Estimate estimate, Claims claims, int from, int to, double tolerance) {
        this.tolerance = tolerance;
        dimension = estimate.dimension();
        Spread spread = Spread.of(estimate.path().subList(from, to), dimension);
        centre = spread.centre();
        radius = 1.5 * spread.widest();
        binMetres = Math.max(tolerance, radius * spacing(MOST_DIRECTIONS) / 2);
        for (int station = from; station < to; station++) {
            int at = station;
            Echoes ping = estimate.pings.get(station);
            int[] echoes =
                    ping.likeliest(dimension == 2 ? ECHOES_IN_2D : ECHOES_IN_3D, echo -> claims.mayVote(at, echo));
            Voter voter = new Voter(
                    station,
                    estimate.place(station).minus(centre).times(1 / binMetres),
                    new float[echoes.length],
                    new float[echoes.length]);
            for (int i = 0; i < echoes.length; i++) {
                voter.ranges[i] = (float) (ping.metres(echoes[i]) / binMetres);
                voter.votes[i] = (float) Math.log(1 + ping.weight(echoes[i]) / binMetres);
            }
            voters.add(voter);
        }
    }

    /** The planes with the most votes, best first, each with voters of its own. */
    List<Proposal> winners(int most) {
        int count = FEWEST_DIRECTIONS;
        while (count < MOST_DIRECTIONS && spacing(count) > 2 * binMetres / radius) {
            count += count / 4;
        }
        float[] bins = new float[(int) (FARTHEST_METRES / binMetres) + 2];
        List<Peak> peaks = new ArrayList<>();
        for (int i = 0; i < count; i++) {
            peaks.add(peak(direction(i, count), bins));
        }
        peaks.sort((a, b) -> Double.compare(b.votes, a.votes));
        List<Proposal> winners = new ArrayList<>();
        for (Peak peak : peaks.subList(0, Math.min(MOST_PEAKS, count))) {
            if (winners.size() < most && peak.votes > 0 && collect(peak, false) > (1 - MOST_SHARED) * peak.votes) {
                winners.add(sharpened(peak));
                collect(peak, true);
            }
        }
        return winners;
    }

    /** The best plane with a given normal. */
    Optional<Proposal> winnerFacing(Vector3 normal) {
        Peak peak = peak(normal, new float[(int) (FARTHEST_METRES / binMetres) + 2]);
        return peak.votes > 0 ? Optional.of(sharpened(peak)) : Optional.empty();
    }

    private Proposal sharpened(Peak peak) {
        Plane plane = Plane.of(peak.normal, peak.bin * binMetres + peak.normal.dot(centre));
        return new Runoff(ballotsNear(peak), centre, radius, dimension).sharpen(plane, binMetres, tolerance);
    }

    /** An echo votes for the two bin edges on either side of its plane. */
    private Peak peak(Vector3 normal, float[] bins) {
        Arrays.fill(bins, 0);
        int best = 0;
        float most = 0;
        for (Voter voter : voters) {
            float shift = (float) normal.dot(voter.place);
            for (int i = 0; i < voter.ranges.length; i++) {
                int bin = (int) (voter.ranges[i] + shift);
                if (bin > 0 && bin < bins.length - 1) {
                    float lower = bins[bin] += voter.votes[i];
                    float upper = bins[bin + 1] += voter.votes[i];
                    if (lower > most || upper > most) {
                        best = lower > upper ? bin : bin + 1;
                        most = Math.max(lower, upper);
                    }
                }
            }
        }
        return new Peak(normal, best, most);
    }

    private List<Runoff.Ballot> ballotsNear(Peak peak) {
        List<Runoff.Ballot> ballots = new ArrayList<>();
        for (Voter voter : voters) {
            double range = peak.bin - peak.normal.dot(voter.place);
            for (int i = 0; i < voter.ranges.length; i++) {
                if (Math.abs(voter.ranges[i] - range) <= RUNOFF_BINS) {
                    ballots.add(new Runoff.Ballot(
                            voter.station,
                            centre.plus(voter.place.times(binMetres)),
                            voter.ranges[i] * binMetres,
                            voter.votes[i]));
                }
            }
        }
        return ballots;
    }

    /** The votes that a peak still has; {@code spend} takes them from the peaks after it. */
    private double collect(Peak peak, boolean spend) {
        double votes = 0;
        for (Voter voter : voters) {
            double range = peak.bin - peak.normal.dot(voter.place);
            for (int i = 0; i < voter.ranges.length; i++) {
                if (Math.abs(voter.ranges[i] - range) <= 1) {
                    votes += voter.votes[i];
                    voter.votes[i] *= spend ? 0 : 1;
                }
            }
        }
        return votes;
    }

    /** The angle between neighbours among so many evenly spread directions. */
    private double spacing(int count) {
        return dimension == 2 ? 2 * Math.PI / count : Math.sqrt(4 * Math.PI / count);
    }

    /** Around the circle, or along a golden spiral over the sphere. */
    private Vector3 direction(int index, int count) {
        double z = dimension == 2 ? 0 : 1 - (2 * index + 1.0) / count;
        double angle = index * (dimension == 2 ? spacing(count) : Math.PI * (3 - Math.sqrt(5)));
        return new Vector3(Math.sqrt(1 - z * z), 0, z).turned(angle);
    }
}
