package org.omnibat.dsp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one ping revealed.
 *
 * @param echoes candidates in order of range
 * @param problem why the ping cannot be used, or null when it can
 * @param flaws the faults of the device that were mended in it
 */
public record PingEchoes(
        List<Echo> echoes, EchoProfile profile, @Nullable String problem, List<Flaw> flaws) {
    public PingEchoes {
        echoes = List.copyOf(echoes);
        flaws = List.copyOf(flaws);
    }

    /** A ping without flaws. */
    public PingEchoes(List<Echo> echoes, EchoProfile profile, @Nullable String problem) {
        this(echoes, profile, problem, List.of());
    }

    public PingEchoes withFlaws(List<Flaw> found) {
        return new PingEchoes(echoes, profile, problem, found);
    }

    public static PingEchoes rejected(String problem) {
        return new PingEchoes(List.of(), EchoProfile.EMPTY, problem);
    }

    public boolean usable() {
        return problem == null;
    }
}
