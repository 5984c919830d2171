package org.omnibat.slam.internal.localization;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Levels;

/**
 * Corrects the floor by the map's height. A wall that the robot follows gives as steady an echo as the floor does, and
 * on a first short stretch the two cannot be told apart.
 */
final class StatedHeight {
    /** The echo by floor and ceiling is looked for in so many of the latest pings, and must be in this share of them. */
    private static final int PINGS = 24;

    private static final double LEAST_SHARE = 0.5;
    private static final double STEADY_METRES = 0.006;

    /** No device is lower. */
    private static final double LOWEST_METRES = 0.05;

    private StatedHeight() {}

    /** The steady range near a stated height in the latest of some pings; NaN when there is none. */
    static double heardIn(List<Echoes> pings, double stated) {
        List<Echoes> latest = pings.subList(Math.max(0, pings.size() - PINGS), pings.size());
        double best = Double.NaN;
        double most = LEAST_SHARE * latest.size();
        for (double range = stated - Plan.HEIGHT_METRES;
                range < stated + Plan.HEIGHT_METRES;
                range += STEADY_METRES / 2) {
            double sum = 0;
            int count = 0;
            for (Echoes ping : latest) {
                int echo = ping.near(range, STEADY_METRES);
                if (echo != Echoes.NONE && ping.salience(echo) > AirDrift.CLEAR_SALIENCE) {
                    sum += ping.metres(echo);
                    count++;
                }
            }
            if (count > most) {
                best = sum / count;
                most = count;
            }
        }
        return best;
    }

    /** Levels with the floor at a height that was heard, unless they have it there already. */
    static Levels applied(Levels found, double height) {
        if (!(height > found.headroom() + LOWEST_METRES) || Math.abs(found.height() - height) < Plan.HEIGHT_METRES) {
            return found;
        }
        double[] steady = Arrays.stream(found.statics())
                .filter(range ->
                        found.levels().stream().noneMatch(level -> Math.abs(level.metres() - range) < STEADY_METRES))
                .toArray();
        return Levels.under(found.headroom(), new double[] {height - found.headroom()}, steady);
    }
}
