package org.omnibat.slam.internal.sorting;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Backdrop;
import org.omnibat.slam.internal.echoes.Clutter;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.sorting.Candidates.Candidate;

/**
 * The echoes worth sorting. With no path to hold them against, anything smooth could pass for a wall, so this is
 * stricter than the mapper: twins and constants go, and echoes count for less when they are far or hardly move.
 */
final class Shortlist {
    /** A range is compared with points that have errors of their own, of about this many of its sigmas in all. */
    private static final double SIGMA_FACTOR = 1.3;

    /** An echo with less weight than this, in metres, is no evidence even when it falls exactly on a prediction. */
    private static final double LEAST_WEIGHT = 0.01;

    /** An echo that is left with less than this share of its weight is a twin or a constant. */
    private static final double EXPLAINED_SHARE = 0.1;

    /** Clutter is that much sparser once twins and constants are gone. */
    private static final double WEIGHT_FACTOR = 1.5;

    /** At this range an echo is as likely of higher order as a wall's own. */
    private static final double FAR_METRES = 5;

    /** Weights that are right add up to about one a metre in each ping; around a range, they may reach this. */
    private static final double MOST_WEIGHT_PER_METRE = 2;

    /** The reach over which weights are added up: an echo that stays within it hardly moves. */
    private static final double LINGERING_METRES = 0.03;

    private Shortlist() {}

    static List<Candidates> of(List<List<Range>> ranges, int dimension) {
        List<Echoes> pings = ranges.stream().map(Clutter::weigh).toList();
        Backdrop backdrop = Backdrop.of(pings, halfCircle(pings.size()), dimension, 0);
        return discountLingering(pings.stream()
                .map(raw -> candidates(raw, backdrop.reweigh(raw)))
                .toList());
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

    private static List<Candidate> candidates(Echoes raw, Echoes ping) {
        return IntStream.range(0, ping.size())
                .filter(echo -> ping.weight(echo) > EXPLAINED_SHARE * raw.weight(echo))
                .mapToObj(echo -> new Candidate(
                        ping.metres(echo),
                        SIGMA_FACTOR * Math.sqrt(ping.variance(echo)),
                        WEIGHT_FACTOR * ping.weight(echo) / (1 + Math.pow(ping.metres(echo) / FAR_METRES, 4))))
                .toList();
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
                    double around = weightBelow[Vectors.countBelow(metres, echo.metres() + LINGERING_METRES)]
                            - weightBelow[Vectors.countBelow(metres, echo.metres() - LINGERING_METRES)];
                    double excess = Math.max(1, around / most);
                    return new Candidate(echo.metres(), echo.sigma(), echo.weight() / (excess * excess));
                }))
                .map(ping -> new Candidates(
                        ping.filter(echo -> echo.weight() > LEAST_WEIGHT).toList()))
                .toList();
    }
}
