package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.audio.Await;
import org.omnibat.device.audio.VirtualRoom;
import org.omnibat.device.service.PingResult;

/** The service through real ALSA. */
class LiveAudioTest {
    /** A loaded machine drops buffers, which spoils a ping now and then. */
    private static final int ATTEMPTS = 8;

    @TempDir
    Path folder;

    @Test
    void anUnpluggedCardIsReportedAndReopened() throws Exception {
        try (VirtualRoom room = VirtualRoom.start(folder, 100);
                Rig rig = Rig.onCard(folder.resolve("state"))) {
            rig.client().awaitState("ready");
            Path survey = rig.client().survey();
            PingResult ping = pingThatHears(rig, 1.2);
            assertTrue(Files.size(survey.resolve(ping.id() + ".wav")) < 40_000, "the recording is trimmed and mono");

            room.unplug();
            rig.client().awaitState("fault");
            assertTrue(rig.client().post("ping").error(503).contains("sound"));

            room.plugIn();
            room.moveTo(0.9, 1.6);
            rig.client().awaitState("ready");
            pingThatHears(rig, 0.9);
            assertEquals(survey, rig.client().survey());
        }
    }

    @Test
    void holdsFourPingsASecondAtHalfASecondOfLatency() throws Exception {
        try (VirtualRoom room = VirtualRoom.start(folder, 500);
                Rig rig = Rig.onCard(folder.resolve("state"), "trigger.mode = 'interval'")) {
            room.moveTo(1.0, 1.6);
            Witness witness = Witness.of(rig.service());
            Await.until("eight pings take two seconds", () -> witness.sawFourPingsASecond(8));
            Await.until(
                    "the latency is known",
                    () -> rig.client().status().get("latency_s").asDouble() > 0.45);
            assertTrue(witness.pings.stream()
                            .filter(ping -> Witness.hearsWallAt(ping, 1.0, 0.005))
                            .count()
                    >= 5);
        }
    }

    private static PingResult pingThatHears(Rig rig, double metres) {
        return Stream.generate(() -> rig.service().ping(null))
                .limit(ATTEMPTS)
                .filter(ping -> Witness.hearsWallAt(ping, metres, 0.005))
                .findFirst()
                .orElseThrow();
    }
}
