package org.omnibat.device.service;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.omnibat.device.Logged;
import org.omnibat.slam.Warning;

class WarningLogTest {
    @Test
    void eachWarningIsLoggedOnceThoughRevisionsRewordIt() {
        Warning jump = new Warning("odometry-jump", "It jumped 1.2 m at ping-041.");
        Warning refined = new Warning("odometry-jump", "It jumped 1.3 m at ping-041.");
        Warning another = new Warning("odometry-jump", "It jumped 0.5 m at ping-090.");
        try (Logged logged = new Logged()) {
            WarningLog log = new WarningLog();
            log.note(List.of(jump));
            log.note(List.of());
            log.note(List.of(refined, another));
            assertEquals(
                    List.of("odometry-jump: " + jump.text(), "odometry-jump: " + another.text()),
                    logged.linesWith("odometry-jump"));
        }
    }
}
