package org.omnibat.tools.bench;

import java.util.Arrays;
import java.util.List;

/** The time for a late ping against that for an early one. */
public final class Growth {
    /** The early figure is the mean over the 200 pings around the 200th. */
    public static final int FEWEST_PINGS = 300;

    private static final int EARLY_FROM = 100;

    /** Revisions grow rare, so the late figure needs a wider window to hold its share of them. */
    private static final double LATE_SHARE = 0.2;

    private static final int MOST_GROWTH = 2;

    private Growth() {}

    static List<Figure> of(String key, String label, double[] millis) {
        int pings = millis.length;
        double early = Arrays.stream(millis, EARLY_FROM, FEWEST_PINGS).average().orElseThrow();
        double late = Arrays.stream(millis, (int) ((1 - LATE_SHARE) * pings), pings)
                .average()
                .orElseThrow();
        return List.of(
                Figure.of(key + "_growth", label + " at " + pings + " pings, over that at 200", late / early, "x")
                        .atMost(MOST_GROWTH),
                Figure.of(key + "_early", "  at 200", early, "ms"),
                Figure.of(key + "_late", "  at " + pings, late, "ms"));
    }
}
