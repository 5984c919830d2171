package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.omnibat.slam.Range;
import org.omnibat.slam.internal.sorting.Candidates.Candidate;

/**
 * Judges, before any geometry is known, how much each echo looks like a wall's own: it is about as strong as other
 * walls, stands out of the reverberation, is no twin of a nearer echo, and does not stay at one range.
 */
final class EchoWeights {
    /** A wall's echo blends with its floor twin, which shifts it by about this much. */
    private static final double BLEND_METRES = T.d("BLEND_METRES",0.0012);

    /** An echo this share as strong as the typical wall is as likely a wall as not. */
    private static final double WEAK_WALL_SHARE = T.d("WEAK_WALL_SHARE",0.55);

    /** The same for salience: reverberation seldom peaks higher. */
    private static final double DOUBTFUL_SALIENCE = T.d("DOUBTFUL_SALIENCE",2.5);

    /** Walls grow rarer beyond this range, and echoes of higher order commoner. */
    private static final double FAR_METRES = T.d("FAR_METRES",6);

    /** What is left of a twin's weight: a true wall falls on a twin's range now and then. */
    private static final double TWIN_SHARE = T.d("TWIN_SHARE",0.02);

    /** Wall-like echoes a metre are taken to be at least this dense, so that a weak one never counts for much. */
    private static final double LEAST_DENSITY = T.d("LEAST_DENSITY",0.8);

    /** The density is taken over this reach for clutter, and over the narrow one for echoes that never move. */
    private static final double BROAD_METRES = 0.4;

    private static final double NARROW_METRES = 0.006;

    /** An echo with less weight than this, in metres, is no evidence even when it falls exactly on a prediction. */
    private static final double LEAST_WEIGHT = T.d("LEAST_WEIGHT",0.01);

    private EchoWeights() {}

    static List<Candidates> weigh(List<List<Range>> pings) {
        double wallStrength = wallStrength(pings);
        List<List<Candidate>> likeness = pings.stream()
                .map(ranges -> ranges.stream()
                        .map(range -> candidate(range, wallStrength))
                        .toList())
                .toList();
        List<List<Candidate>> weighted = overDensity(likeness);
        Twins twins = new Twins(weighted.stream().map(Candidates::new).toList());
        List<List<Candidate>> single = new ArrayList<>();
        for (List<Candidate> ping : likeness) {
            single.add(ping.stream()
                    .map(echo -> twins.isTwin(echo, ping) ? echo.times(TWIN_SHARE) : echo)
                    .toList());
        }
        return overDensity(single).stream()
                .map(ping -> new Candidates(ping.stream()
                        .filter(echo -> echo.weight() > LEAST_WEIGHT)
                        .toList()))
                .toList();
    }

    /** The most salient echo of a ping is nearly always a near wall's. */
    private static double wallStrength(List<List<Range>> pings) {
        double[] strengths = pings.stream()
                .flatMap(ranges ->
                        ranges.stream()
                                .max(Comparator.comparingDouble(r -> r.salience() * Math.min(1, r.metres())))
                                .stream())
                .mapToDouble(Range::strength)
                .toArray();
        return strengths.length == 0 ? 0 : Vectors.median(strengths);
    }

    private static Candidate candidate(Range range, double wallStrength) {
        double likeness = above(range.strength(), WEAK_WALL_SHARE * wallStrength)
                * above(range.salience(), DOUBTFUL_SALIENCE)
                * above(FAR_METRES, range.metres());
        return new Candidate(range.metres(), Math.hypot(range.sigma(), BLEND_METRES), likeness);
    }

    /** A soft step from 0 to 1, which is a half where the value meets the threshold. */
    private static double above(double value, double threshold) {
        return threshold == 0 ? 1 : 1 / (1 + Math.pow(threshold / value, 4));
    }

    /** Divides each weight by the weight a metre that the pings hold around its range. */
    private static List<List<Candidate>> overDensity(List<List<Candidate>> pings) {
        List<Candidate> all = pings.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Candidate::metres))
                .toList();
        double[] metres = all.stream().mapToDouble(Candidate::metres).toArray();
        double[] below = new double[metres.length + 1];
        for (int i = 0; i < metres.length; i++) {
            below[i + 1] = below[i] + all.get(i).weight() / pings.size();
        }
        return pings.stream()
                .map(ping -> ping.stream()
                        .map(echo -> {
                            double broad = density(metres, below, echo.metres(), BROAD_METRES);
                            double narrow = density(metres, below, echo.metres(), NARROW_METRES) / 3;
                            return echo.times(1
                                    / Math.max(LEAST_DENSITY, Math.max(broad, narrow > 2 * broad ? 6 * narrow : 0)));
                        })
                        .toList())
                .toList();
    }

    private static double density(double[] metres, double[] below, double centre, double reach) {
        return (below[Vectors.countBelow(metres, centre + reach)] - below[Vectors.countBelow(metres, centre - reach)])
                / (2 * reach);
    }
}
