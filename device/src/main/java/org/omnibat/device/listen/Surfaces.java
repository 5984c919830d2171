package org.omnibat.device.listen;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.PingEchoes;

/** Picks the echoes of one ping that a person would call surfaces. */
public final class Surfaces {
    /** Nearer echoes are a laptop's own screen, and the hands that hold it. */
    private static final double NEAREST_METRES = 0.25;

    /** Clutter alone hardly ever reaches this salience. */
    private static final double LEAST_SALIENCE = 4;

    /** A fifth of a hard wall's strength, which a wall beside the speaker's beam keeps and a chair leg lacks. */
    private static final double LEAST_STRENGTH = 0.15;

    /** Echoes closer than this are one surface: a wall is also heard by way of the floor or a desk. */
    private static final double APART_METRES = 0.12;

    private static final int MOST = 4;

    private Surfaces() {}

    /** The ranges of the nearest few, in metres and ascending. */
    public static List<Double> nearest(PingEchoes ping) {
        List<Double> ranges = new ArrayList<>();
        ping.echoes().stream()
                .filter(echo -> echo.range() >= NEAREST_METRES
                        && echo.salience() >= LEAST_SALIENCE
                        && echo.strength() >= LEAST_STRENGTH)
                .sorted(Comparator.comparingDouble(Echo::strength).reversed())
                .forEach(echo -> {
                    if (ranges.stream().allMatch(other -> Math.abs(other - echo.range()) > APART_METRES)) {
                        ranges.add(echo.range());
                    }
                });
        return ranges.stream().sorted().limit(MOST).toList();
    }
}
