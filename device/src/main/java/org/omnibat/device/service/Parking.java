package org.omnibat.device.service;

import java.util.Comparator;
import java.util.List;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.Pose;

/**
 * Tells which automatic pings are worth storing. Those of a parked robot teach the map nothing, and would fill the disk
 * in hours. The echoes must stand still as well as the odometry, since that may be absent or frozen.
 */
final class Parking {
    /** So many pings at one spot average their noise away: five seconds at the usual rate. */
    static final int PINGS_AT_A_SPOT = 20;

    /** More than coarse odometry jitters, and less than a robot drives between two pings. */
    private static final double STILL_METRES = 0.05;

    private static final double STILL_RADIANS = Math.toRadians(5);

    /** Several times the noise of a salient echo's range. */
    private static final double SAME_RANGE_METRES = 0.005;

    private static final int ECHOES_COMPARED = 10;

    /** Floor, ceiling and chassis keep their ranges on the move; a passer-by changes only a few. */
    private static final double RECURRING_SHARE = 0.7;

    private @Nullable Pose spot;
    private List<Echo> heardThere = List.of();
    private volatile int repeats;

    boolean isParked() {
        return repeats > PINGS_AT_A_SPOT;
    }

    /** A new survey wants its own pings of the spot. */
    void reset() {
        repeats = 0;
    }

    /** @param echoes asked for only when the odometry shows no motion, as listening costs time */
    boolean isWorthStoring(@Nullable Pose odometry, Supplier<PingEchoes> echoes) {
        if (odometry != null && (spot == null || hasMoved(spot, odometry))) {
            spot = odometry;
            heardThere = List.of();
            repeats = 0;
            return true;
        }
        PingEchoes heard = echoes.get();
        if (heard.usable() && !soundsTheSame(heard.echoes())) {
            heardThere = heard.echoes().stream()
                    .sorted(Comparator.comparingDouble(Echo::salience).reversed())
                    .limit(ECHOES_COMPARED)
                    .toList();
            // Each change earns one more ping, so motion soon restores them all, and a passer-by only a few.
            repeats = Math.max(0, Math.min(repeats, PINGS_AT_A_SPOT) - 1);
            return true;
        }
        repeats = Math.min(repeats, PINGS_AT_A_SPOT) + 1;
        return !isParked();
    }

    private boolean soundsTheSame(List<Echo> echoes) {
        long recurring = heardThere.stream()
                .filter(old ->
                        echoes.stream().anyMatch(echo -> Math.abs(echo.range() - old.range()) < SAME_RANGE_METRES))
                .count();
        return heardThere.isEmpty() ? echoes.isEmpty() : recurring >= RECURRING_SHARE * heardThere.size();
    }

    private static boolean hasMoved(Pose from, Pose to) {
        return from.position().distanceTo(to.position()) > STILL_METRES
                || Math.abs(Math.IEEEremainder(to.yaw() - from.yaw(), 2 * Math.PI)) > STILL_RADIANS;
    }
}
