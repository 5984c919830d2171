package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Range;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.LevelFinder;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.acoustics.Loudness;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.sorting.model.Candidates;
import org.omnibat.slam.internal.sorting.model.Candidates.Candidate;
import org.omnibat.slam.internal.sorting.model.OrderStatistics;

/**
 * The echoes worth sorting. With no path to hold them against, anything smooth could pass for a wall, so this is
 * stricter than the mapper: each echo counts once, and counts for less when it is far or hardly moves.
 */
final class Shortlist {
    /** A range is compared with points that have errors of their own, of about this many of its sigmas in all. */
    private static final double SIGMA_FACTOR = 1.2;

    /** Clutter is that much sparser once each echo counts for one peak only. */
    private static final double WEIGHT_FACTOR = 1.5;

    /** An echo with less weight than this, in metres, is no evidence even when it falls exactly on a prediction. */
    private static final double LEAST_WEIGHT = 0.01;

    /** At this range an echo is as likely of higher order as a wall's own. */
    private static final double FAR_METRES = 5;

    /** The odds of a higher order grow as this power of the range: steeply, so that near echoes keep their weight. */
    private static final double FAR_EXPONENT = 4;

    /** Weights that are right add up to about one a metre in each ping; around a range, they may reach this. */
    private static final double MOST_WEIGHT_PER_METRE = 2;

    /** The reach over which weights are added up: an echo that stays within it hardly moves. */
    private static final double LINGERING_METRES = 0.03;

    private Shortlist() {}

    static List<Candidates> of(List<List<Range>> ranges, int dimension) {
        List<Echoes> pings = ranges.stream().map(Echoes::of).toList();
        double[] bearings = IntStream.range(0, pings.size())
                .mapToDouble(ping -> LevelFinder.unknownBearing(ping, pings.size()))
                .toArray();
        List<Levels> levels = LevelFinder.along(pings, bearings, dimension);
        return discountLingering(IntStream.range(0, pings.size())
                .mapToObj(ping -> candidates(new Evidence(pings.get(ping), levels.get(ping), Loudness.USUAL)))
                .toList());
    }

    /** An echo counts for the weightiest peak that rests on it, and for no other. */
    private static List<Candidate> candidates(Evidence evidence) {
        List<Candidate> candidates = new ArrayList<>();
        long explained = 0;
        for (Peak peak : IntStream.range(0, evidence.size())
                .mapToObj(evidence::peak)
                .sorted(Comparator.comparingDouble(peak -> -peak.weight()))
                .toList()) {
            double weight = peak.weightWithout(explained) / (1 + Math.pow(peak.metres() / FAR_METRES, FAR_EXPONENT));
            explained |= weight > 0 ? peak.echoes() : 0;
            candidates.add(
                    new Candidate(peak.metres(), SIGMA_FACTOR * Math.sqrt(peak.variance()), WEIGHT_FACTOR * weight));
        }
        return candidates;
    }

    private static List<Candidates> discountLingering(List<List<Candidate>> pings) {
        List<Candidate> all = pings.stream()
                .flatMap(List::stream)
                .sorted(Comparator.comparingDouble(Candidate::metres))
                .toList();
        double[] metres = all.stream().mapToDouble(Candidate::metres).toArray();
        double[] weightBelow = new double[metres.length + 1];
        for (int i = 0; i < metres.length; i++) {
            weightBelow[i + 1] = weightBelow[i] + all.get(i).weight();
        }
        double most = MOST_WEIGHT_PER_METRE * 2 * LINGERING_METRES * pings.size();
        return pings.stream()
                .map(ping -> ping.stream().map(echo -> {
                    double around = weightBelow[OrderStatistics.countBelow(metres, echo.metres() + LINGERING_METRES)]
                            - weightBelow[OrderStatistics.countBelow(metres, echo.metres() - LINGERING_METRES)];
                    double excess = Math.max(1, around / most);
                    return new Candidate(echo.metres(), echo.sigma(), echo.weight() / (excess * excess));
                }))
                .map(ping -> new Candidates(
                        ping.filter(echo -> echo.weight() > LEAST_WEIGHT).toList()))
                .toList();
    }
}
