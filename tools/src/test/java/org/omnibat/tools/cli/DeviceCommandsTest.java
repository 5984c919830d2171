package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import com.sun.net.httpserver.HttpServer;
import java.io.IOException;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.config.Settings;
import org.omnibat.device.Health;
import org.omnibat.device.calibration.CalibrationFile;
import org.omnibat.device.daemon.Daemon;
import org.omnibat.device.service.Service;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Warning;
import org.omnibat.tools.sim.SimulatedSonar;
import org.omnibat.tools.sim.room.RoomBuilder;
import org.omnibat.tools.sim.sound.Hardware;

/** {@code calibrate} and {@code doctor}, with and without a running service. */
class DeviceCommandsTest {
    @TempDir
    Path folder;

    @Test
    void calibrateGoesThroughTheServiceWhichKeepsTheOldOneAfterAFailure() throws IOException {
        try (Daemon daemon = new Daemon(Settings.read(config(0, "token = 'secret'")))) {
            Service service = daemon.startSimulated(facingAWall());
            Path config = config(daemon.url().getPort(), "token = 'secret'");

            Invocation good = Invocation.of("calibrate", "--config", config, "--wall", 1.2);
            byte[] stored = Files.readAllBytes(state().resolve(CalibrationFile.NAME));
            Invocation bad = Invocation.of("calibrate", "--config", config, "--wall", 3, "--json");

            assertEquals(0, good.status(), good.err());
            assertTrue(
                    good.out().contains("clock mismatch: 300 ppm") && good.out().contains("Expected range"),
                    good.out());
            assertEquals(3, bad.status());
            assertFalse(new ObjectMapper().readTree(bad.out()).get("ok").asBoolean());
            assertTrue(bad.err().contains("The old calibration is kept"), bad.err());
            assertArrayEquals(stored, Files.readAllBytes(state().resolve(CalibrationFile.NAME)));
            assertArrayEquals(
                    stored, Files.readAllBytes(service.status().survey().resolve(CalibrationFile.NAME)));

            Invocation.of("calibrate", "--config", config(daemon.url().getPort(), ""))
                    .assertFailed(2, "another token");
        }
    }

    @Test
    void doctorHasTheServiceMakeTheTestPingAndNothingIsRecorded() throws IOException {
        try (Daemon daemon = new Daemon(Settings.read(config(0, "")))) {
            Service service = daemon.startSimulated(facingAWall());

            Invocation doctor =
                    Invocation.of("doctor", "--config", config(daemon.url().getPort(), ""));

            assertEquals(0, doctor.status(), doctor.out());
            assertTrue(doctor.out().contains("the clearest echo is from 1.20 m"), doctor.out());
            assertTrue(doctor.out().contains("simulated"), doctor.out());
            assertEquals(0, service.status().pings());

            service.watch(new Health() {
                @Override
                public List<Warning> warnings() {
                    return List.of(new Warning("resampled", "ALSA resamples"));
                }
            });
            Invocation warned =
                    Invocation.of("doctor", "--config", config(daemon.url().getPort(), ""));
            assertEquals(3, warned.status());
            assertTrue(warned.out().contains("ALSA resamples"), warned.out());
        }
    }

    @Test
    void withADamagedCalibrationTheServiceRunsUncalibratedAndTheFileIsKept() throws IOException {
        Files.writeString(Files.createDirectory(state()).resolve(CalibrationFile.NAME), "{");
        Files.writeString(state().resolve("damaged-calibration-1.json"), "earlier");
        try (Daemon daemon = new Daemon(Settings.read(config(0, "")))) {
            Service service = daemon.startSimulated(facingAWall());
            Path config = config(daemon.url().getPort(), "");
            assertTrue(service.ping(null).echoes().usable());

            Invocation doctor = Invocation.of("doctor", "--config", config);
            assertEquals(3, doctor.status());
            assertTrue(
                    doctor.out().contains("runs uncalibrated") && doctor.out().contains("JSON"), doctor.out());

            assertTrue(service.calibrate(null).ok());
            assertEquals(0, Invocation.of("doctor", "--config", config).status());
            assertEquals("earlier", Files.readString(state().resolve("damaged-calibration-1.json")));
            assertEquals("{", Files.readString(state().resolve("damaged-calibration-2.json")));
        }
    }

    @Test
    void doctorGoesOnPastEachFaultAndNamesThemAll() throws IOException {
        Files.writeString(Files.createDirectory(state()).resolve(CalibrationFile.NAME), "{");

        Invocation doctor = Invocation.of("doctor", "--json", "--config", config(0, "address = '0.0.0.0'"));

        JsonNode checkup = new ObjectMapper().readTree(doctor.out());
        assertFalse(checkup.get("ok").asBoolean());
        assertTrue(checkup.get("devices").isArray());
        for (String cause : List.of("http.token must be set", "calibration.json: not valid JSON", "no such card")) {
            assertTrue(checkup.findValuesAsText("text").stream().anyMatch(text -> text.contains(cause)), doctor.out());
        }
        assertEquals(2, doctor.status());
        assertEquals(1, doctor.err().lines().count());
    }

    @Test
    void doctorStillListsTheDevicesWhenTheSettingsAreWrong() throws IOException {
        Invocation doctor = Invocation.of("doctor", "--config", config(0, "prot = 1"));

        assertEquals(2, doctor.status());
        assertTrue(doctor.out().startsWith("Sound devices") && doctor.out().contains("http.port"), doctor.out());
    }

    @Test
    void aMissingCardIsADeviceError() throws IOException {
        Invocation.of("calibrate", "--config", config(0, "")).assertFailed(3, "no such card");

        assertEquals(3, Invocation.of("doctor", "--config", config(0, "")).status());
        assertFalse(Files.exists(state().resolve(CalibrationFile.NAME)));
    }

    @Test
    void aWallInCentimetresIsRefusedBeforeAnySound() throws IOException {
        Invocation.of("calibrate", "--config", config(0, ""), "--wall", 120).assertFailed(2, "in metres");
    }

    @Test
    void anotherProgramOnThePortIsNamed() throws IOException {
        HttpServer other = HttpServer.create(new InetSocketAddress(InetAddress.getLoopbackAddress(), 0), 0);
        other.start();
        try {
            Invocation.of("calibrate", "--config", config(other.getAddress().getPort(), ""))
                    .assertFailed(2, "another program");
        } finally {
            other.stop(0);
        }
    }

    private static SimulatedSonar facingAWall() {
        return new SimulatedSonar(RoomBuilder.loneWall(1.2), new Hardware(1).clockPpm(300), 20, new Pose(0, 0, 0, 0));
    }

    private Path state() {
        return folder.resolve("state");
    }

    private Path config(int port, String moreHttp) throws IOException {
        String toml =
                "state_dir = '" + state() + "'\n[audio]\nplayback = 'no such card'\n[http]\nport = " + port + "\n";
        return Files.writeString(folder.resolve("omnibat.toml"), toml + moreHttp);
    }
}
