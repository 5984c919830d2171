package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.internal.sorting.Candidates.Candidate;

/**
 * At a height h above the floor or below the ceiling, an echo at range d has a twin at sqrt(d² + h²). Twins move almost
 * as walls do, so they must be told apart first. The heights are those at which the best echoes mostly have one.
 */
final class Twins {
    private static final double LOWEST_METRES = 0.1;
    private static final double HIGHEST_METRES = 5;
    private static final double GRID_METRES = 0.004;

    /** The floor, the ceiling, and both in turn. */
    private static final int MOST_HEIGHTS = 4;

    /** Peaks nearer to each other than this are one height. */
    private static final double SAME_HEIGHT_METRES = 0.1;

    private static final int PARENTS_PER_PING = 3;
    private static final int MOST_PINGS = 60;

    /** A height is believed when its twins give this many nats for each parent. */
    private static final double LEAST_NATS_PER_PARENT = T.d("LEAST_NATS_PER_PARENT",0.1);

    private static final double TOLERANCE_SIGMAS = 2;

    private final List<Double> heights = new ArrayList<>();

    Twins(List<Candidates> pings) {
        double[] support = support(pings);
        while (heights.size() < MOST_HEIGHTS) {
            int best = 0;
            for (int i = 0; i < support.length; i++) {
                best = support[i] > support[best] ? i : best;
            }
            if (support[best] < LEAST_NATS_PER_PARENT) {
                break;
            }
            heights.add(height(best)); if(System.getProperty("h")!=null)System.out.printf("h %.3f %.2f%n",height(best),support[best]); //DBG

            for (int i = 0; i < support.length; i++) {
                support[i] = Math.abs(height(i) - height(best)) < SAME_HEIGHT_METRES ? 0 : support[i];
            }
        }
    }

    private static double height(int index) {
        return LOWEST_METRES + index * GRID_METRES;
    }

    /** For each height, the mean log-likelihood ratio if half of the parents have a twin. */
    private static double[] support(List<Candidates> pings) {
        double[] support = new double[(int) ((HIGHEST_METRES - LOWEST_METRES) / GRID_METRES)];
        int stride = 1 + pings.size() / MOST_PINGS;
        int parents = 0;
        for (int index = 0; index < pings.size(); index += stride) {
            Candidates ping = pings.get(index);
            for (int parent : ping.likeliest(PARENTS_PER_PING, 0)) {
                parents++;
                double range = ping.metres(parent);
                for (int i = 0; i < support.length; i++) {
                    double twin = Math.sqrt(range * range + height(i) * height(i));
                    support[i] += ping.support(twin, 0, Candidates.only(parent));
                }
            }
        }
        for (int i = 0; i < support.length; i++) {
            support[i] /= Math.max(1, parents);
        }
        return support;
    }

    /** Whether a nearer echo of the same ping, about as wall-like or more, accounts for this one. */
    boolean isTwin(Candidate echo, List<Candidate> ping) {
        for (double height : heights) {
            double range = Math.sqrt(Math.max(0, echo.metres() * echo.metres() - height * height));
            for (Candidate parent : ping) {
                if (Math.abs(parent.metres() - range)
                                < TOLERANCE_SIGMAS * (echo.sigma() + parent.sigma()) / Math.sqrt(2)
                        && parent.metres() < echo.metres()
                        && 2 * parent.weight() > echo.weight()) {
                    return true;
                }
            }
        }
        return false;
    }
}
