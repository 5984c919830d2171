package org.omnibat.dsp;

import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * What one ping revealed.
 *
 * @param echoes candidates in order of range
 * @param problem why the ping cannot be used, or null when it can
 */
public record PingEchoes(
        List<Echo> echoes, EchoProfile profile, @Nullable String problem) {
    public PingEchoes {
        echoes = List.copyOf(echoes);
    }

    public static PingEchoes rejected(String problem) {
        return new PingEchoes(List.of(), EchoProfile.EMPTY, problem);
    }

    public boolean usable() {
        return problem == null;
    }
}
