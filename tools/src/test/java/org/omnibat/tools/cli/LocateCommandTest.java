package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.device.export.Json;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.SurveyFiles;

class LocateCommandTest {
    private static final SimulatedSurvey TOUR = Simulator.survey(Family.RETURN, 1);

    @TempDir
    static Path folder;

    @BeforeAll
    static void recordATourAndTypeItsPlan() throws IOException {
        SurveyFiles.write(TOUR, folder.resolve("tour"), () -> {});
        RoomMap plan = TOUR.truth().asPlan();
        Files.writeString(
                folder.resolve("plan.json"),
                Json.object(json -> json.putOrNull("height", plan.height())
                        .putObjects(
                                "walls", plan.walls(), (item, wall) -> item.putRows("corners", taped(wall.corners())))
                        .putObjects(
                                "doorways",
                                plan.plan().doorways(),
                                (item, door) -> item.putRows("ends", taped(List.of(door.from(), door.to()))))));
    }

    private static List<double[]> taped(List<Vector3> points) {
        return points.stream()
                .map(point -> new double[] {Math.rint(100 * point.x()) / 100, Math.rint(100 * point.y()) / 100})
                .toList();
    }

    @Test
    void locatesATourInATypedPlanAndWritesItsTrack() throws Exception {
        Path out = folder.resolve("out");
        Invocation run = Invocation.of(
                "locate", "--map", folder.resolve("plan.json"), folder.resolve("tour"), "--json", "--out", out);
        assertEquals(0, run.status(), run.err());
        JsonNode result = new ObjectMapper().readTree(run.out());
        assertEquals("located", result.get("status").asText());
        assertEquals(TOUR.pings(), result.get("waypoints").size());
        assertTrue(result.at("/waypoints/0/position").isNull());
        Map<String, Vector3> truth = TOUR.truth().waypoints();
        int located = 0;
        for (JsonNode waypoint : result.get("waypoints")) {
            JsonNode position = waypoint.get("position");
            if (!position.isNull()) {
                Vector3 at =
                        new Vector3(position.get(0).asDouble(), position.get(1).asDouble(), 0);
                assertEquals(
                        0,
                        at.distanceTo(Objects.requireNonNull(
                                truth.get(waypoint.get("id").asText()))),
                        0.1,
                        waypoint::toString);
                assertTrue(
                        waypoint.get("yaw").isNumber() && waypoint.get("sigma").asDouble() > 0, waypoint::toString);
                located++;
            }
        }
        assertTrue(located >= 30, located + " located");
        assertEquals(
                run.out().strip(), Files.readString(out.resolve("track.json")).strip());
        List<String> trajectory = Files.readAllLines(out.resolve("trajectory.tum"));
        assertEquals(located, trajectory.size());
        assertTrue(trajectory.get(located - 1).startsWith("99.000000 "));
        String picture = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(out.resolve("track.svg").toFile())
                .getDocumentElement()
                .getTextContent();
        assertTrue(picture.contains(located + " of 100 pings located"), picture);
    }

    @Test
    void beingLostInAnotherHomeIsAResult() {
        Invocation run = Invocation.of("locate", "--map", "../docs/examples/plan.json", folder.resolve("tour"));
        assertEquals(0, run.status(), run.err());
        assertTrue(run.out().startsWith("status: lost\n0 of 100 pings located"), run.out());
    }

    @Test
    void leavesTheTrajectoryOfAMapAlone() throws IOException {
        Path maps = Files.createDirectories(folder.resolve("maps"));
        Files.copy(folder.resolve("plan.json"), maps.resolve("map.json"));
        Files.writeString(maps.resolve("trajectory.tum"), "kept");
        Invocation.of("locate", "--map", maps.resolve("map.json"), folder.resolve("tour"), "--out", maps)
                .assertFailed(2, "trajectory.tum");
        assertEquals("kept", Files.readString(maps.resolve("trajectory.tum")));
    }

    @Test
    void mapGoesOnWithATypedPlanAndNeverReplacesIt() throws IOException {
        Path plan = Files.copy(
                folder.resolve("plan.json"),
                Files.createDirectories(folder.resolve("saved")).resolve("map.json"));
        Invocation.of("map", "--extend", plan, folder.resolve("tour"), "--out", plan.getParent())
                .assertFailed(2, "would replace the saved map");
        Invocation.of("map", "--extend", plan, folder.resolve("tour"), "--no-odometry")
                .assertFailed(2, "needs odometry");

        Invocation run = Invocation.of("map", "--extend", plan, folder.resolve("tour"), "--json");
        assertEquals(0, run.status(), run.err());
        JsonNode map = new ObjectMapper().readTree(run.out());
        assertEquals(TOUR.truth().asPlan().walls().size(), map.get("walls").size());
        assertEquals(TOUR.pings(), map.get("waypoints").size());
        for (JsonNode waypoint : map.get("waypoints")) {
            Vector3 truth = Objects.requireNonNull(
                    TOUR.truth().waypoints().get(waypoint.get("id").asText()));
            assertEquals(truth.x(), waypoint.at("/position/0").asDouble(), 0.1);
            assertEquals(truth.y(), waypoint.at("/position/1").asDouble(), 0.1);
        }
    }

    @Test
    void namesAMissingMapOrSurvey() {
        Invocation.of("locate", "--map", folder.resolve("absent.json"), folder.resolve("tour"))
                .assertFailed(2, "absent.json");
        Invocation.of("locate", "--map", folder.resolve("plan.json"), folder.resolve("nowhere"))
                .assertFailed(2, "nowhere");
    }
}
