package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.MethodOrderer;
import org.junit.jupiter.api.Order;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.TestInstance;
import org.junit.jupiter.api.TestMethodOrder;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.config.Settings;
import org.omnibat.device.daemon.Daemon;
import org.omnibat.device.mapfile.SavedMap;
import org.omnibat.device.service.Mode;
import org.omnibat.device.service.PingResult;
import org.omnibat.device.service.Service;
import org.omnibat.device.store.SurveyZip;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Waypoint;
import org.omnibat.tools.sim.SteeredRobot;

/** The service in a simulated flat, of which it has mapped a part. Each test goes on from the one before. */
@TestMethodOrder(MethodOrderer.OrderAnnotation.class)
@TestInstance(TestInstance.Lifecycle.PER_CLASS)
class SavedMapServiceTest {
    private static final int SURVEY_PINGS = 170;
    private static final int MOST_PINGS_TO_FIND = 110;
    private static final int EXTENDING_PINGS = 290;

    /** The saved map's frame is itself a degree or so off the true one. */
    private static final double PLACE_METRES = 0.3;

    @TempDir
    static Path folder;

    private final SteeredRobot robot = new SteeredRobot(1);
    private Daemon daemon;
    private Service service;
    private RoomMap saved;

    @BeforeAll
    void mapSomeRooms() {
        start();
        drive(SURVEY_PINGS);
        service.modes().locateIn("current");
        saved = service.map().snapshot().map();
    }

    @AfterAll
    void stop() {
        daemon.close();
    }

    @Test
    @Order(1)
    void findsItselfAfterARestartThoughTheSurveyIsGone() throws IOException {
        service.surveys().delete(service.surveys().find("survey-0001"));
        stop();
        robot.carryTo(0);
        start();

        assertEquals(Mode.LOCATING, service.status().mode());
        assertTrue(service.status().isLost());
        driveUntilFound();
        assertEquals(List.of(), service.surveys().list());
    }

    @Test
    @Order(2)
    void noticesBeingCarriedAndFindsItselfAgain() {
        robot.carryTo(0);
        drive(5);

        assertTrue(service.status().isLost());
        driveUntilFound();
    }

    @Test
    @Order(3)
    void goesOnWithTheMapOverARestartAndTheSurveyReplaysByItself() throws IOException {
        service.modes().extend("current");
        robot.carryTo(0);
        driveUntilFound();
        stop();
        start();
        assertEquals(Mode.EXTENDING, service.status().mode());
        driveUntilFound();
        drive(EXTENDING_PINGS - service.status().pings());
        ping();
        Path survey = Objects.requireNonNull(service.status().survey());
        Path zip = folder.resolve("more.zip");
        try (OutputStream out = Files.newOutputStream(zip)) {
            SurveyZip.write(survey, out);
        }
        service.modes().locateIn("current");
        RoomMap live = service.map().snapshot().map();

        assertHasGrown(live);

        Invocation replay = Invocation.of("map", zip, "--out", folder.resolve("out"));
        assertEquals(0, replay.status(), replay.err());
        assertHasGrown(
                SavedMap.read(folder.resolve("out/map.json"), warning -> {}).map());
    }

    /** Which rooms get closed depends on when the revisions ran, so only their number and the frame are checked. */
    private void assertHasGrown(RoomMap map) {
        assertTrue(map.plan().rooms().size() > saved.plan().rooms().size(), map.warnings()::toString);
        assertTrue(closedRoomIds(map).containsAll(closedRoomIds(saved)));
        Waypoint last = map.waypoints().get(map.waypoints().size() - 1);
        assertEquals(0, last.position().distanceTo(robot.truth().position()), PLACE_METRES);
    }

    private static List<String> closedRoomIds(RoomMap map) {
        return map.plan().rooms().stream().filter(Room::closed).map(Room::id).toList();
    }

    private void start() {
        daemon = new Daemon(Settings.parse(
                "state_dir = '" + folder.resolve("state") + "'\nhttp.port = 0\ntemperature_c = 20", "test"));
        service = daemon.startSimulated(robot.sonar());
    }

    private PingResult ping() {
        return service.ping(robot.odometry());
    }

    private void drive(int pings) {
        for (int i = 0; i < pings; i++) {
            ping();
            robot.step();
        }
    }

    private void driveUntilFound() {
        PingResult ping = ping();
        for (int i = 0; i < MOST_PINGS_TO_FIND && ping.waypoint() == null; i++) {
            robot.step();
            ping = ping();
        }
        assertPlacedRightly(ping);
    }

    private void assertPlacedRightly(PingResult ping) {
        Waypoint place = ping.waypoint();
        assertNotNull(place, "it is still lost");
        assertEquals(0, place.position().distanceTo(robot.truth().position()), PLACE_METRES);
        assertFalse(service.status().isLost());
    }
}
