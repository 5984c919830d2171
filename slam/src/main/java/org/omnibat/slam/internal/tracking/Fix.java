package org.omnibat.slam.internal.tracking;

import java.util.List;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;

/**
 * Where one ping's echoes put the device.
 *
 * @param matches the peaks that known walls and corners explain
 * @param nats the log-likelihood ratio of those matches and of the silences, against clutter alone
 */
public record Fix(FilterState state, List<Match> matches, double nats) {
    /** Chance does not gather this much, even over a wide search. */
    private static final double FIRM_NATS = 1;

    private static final double FIRM_METRES = 0.025;

    public record Match(Reflector reflector, Peak peak) {}

    /** Whether the echoes hold the position in every direction, with one to spare. */
    public boolean isFirm() {
        return matches.size() > state.dimension() && nats > FIRM_NATS && state.sigma() < FIRM_METRES;
    }

    /** The same for a device that odometry has led here, and whose beam may reach too few walls to spare one. */
    public boolean isHeldWith(Beam beam) {
        return isFirm() || (!beam.isEven() && !matches.isEmpty() && nats > 0 && state.sigma() < FIRM_METRES);
    }

    long explained() {
        long echoes = 0;
        for (Match match : matches) {
            echoes |= match.peak.echoes();
        }
        return echoes;
    }
}
