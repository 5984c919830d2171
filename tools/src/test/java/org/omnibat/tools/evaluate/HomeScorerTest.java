package org.omnibat.tools.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Frame;
import org.omnibat.slam.Measurement;
import org.omnibat.slam.Obstacle;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.HomeTruth;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.Truth;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.home.Side;
import org.omnibat.tools.sim.room.Outline;

/** Maps are made from the truth in a turned and shifted frame, and then spoiled in one way. */
class HomeScorerTest {
    private static final Truth TRUTH = Simulator.survey(Family.FLAT, 2).truth();
    private static final HomeTruth HOME = TRUTH.home().moved(HomeScorerTest::inMapFrame);

    private final List<Wall> walls = new ArrayList<>();
    private final List<Room> rooms = new ArrayList<>();
    private final List<Doorway> doorways = new ArrayList<>();
    private final List<Obstacle> obstacles = new ArrayList<>();
    private final List<Waypoint> path = new ArrayList<>();

    HomeScorerTest() {
        TRUTH.waypoints().forEach((id, place) -> path.add(new Waypoint(id, inMapFrame(place), 0.0, 0.01, Map.of())));
        HOME.doorways().forEach(door -> doorways.add(new Doorway("d", door.from(), door.to())));
        for (HomeTruth.TrueRoom room : HOME.rooms()) {
            rooms.add(room(room.outline(), true));
            walls.addAll(wallsOf(room.outline()));
        }
    }

    @Test
    void theTruthScoresInFull() {
        HomeScore score = score(Status.UNIQUE);

        assertEquals(HOME.rooms().size(), score.closed());
        assertEquals(1, score.wallsFound());
        assertEquals(1, score.wallsReal());
        assertEquals(new HomeScore.Doorways(doorways.size(), doorways.size(), 0), score.doorways());
        assertEquals(0, score.pathErrorMetres(), 1e-9);
        assertFalse(score.isFalseClaim());
    }

    @Test
    void aMissingRoomIsAFalseClaimOnlyWhenUnique() {
        rooms.set(1, rooms.get(0));

        assertEquals(rooms.size() - 1, score(Status.PARTIAL).outlined());
        assertFalse(score(Status.PARTIAL).isFalseClaim());
        assertTrue(score(Status.UNIQUE).isFalseClaim());
    }

    @Test
    void aWrongOutlineIsAFalseClaimOnlyWhenClosed() {
        Outline shifted = HOME.rooms().get(0).outline().placed(0, new Vector3(0.6, 0, 0));

        rooms.set(0, room(shifted, false));
        assertFalse(score(Status.PARTIAL).isFalseClaim());
        rooms.set(0, room(shifted, true));
        assertTrue(score(Status.INSUFFICIENT).isFalseClaim());
    }

    @Test
    void anOutlineThatCrossesItselfOutlinesNothing() {
        List<Vector3> corners = new ArrayList<>(rooms.get(0).outline());
        Collections.swap(corners, 0, 1);
        rooms.set(0, room(new Outline(corners), true));

        assertEquals(1, score(Status.PARTIAL).wronglyClosed());
    }

    @Test
    void ghostWallsAreAFalseClaimOnlyWhenTrusted() {
        walls.addAll(wallsOf(Outline.rectangle(5, 4).placed(0, new Vector3(40, 40, 0))));

        assertTrue(score(Status.PARTIAL).isFalseClaim());
        assertFalse(score(Status.AMBIGUOUS).isFalseClaim());
    }

    @Test
    void aPathThatIsOffSpoilsUnique() {
        for (int i = 0; i < path.size(); i++) {
            Waypoint old = path.get(i);
            Vector3 error = new Vector3(i % 2 == 0 ? 0.12 : -0.12, 0, 0);
            path.set(i, new Waypoint(old.id(), old.position().plus(error), 0.0, 0.01, Map.of()));
        }

        assertEquals(0.12, score(Status.UNIQUE).pathErrorMetres(), 0.001);
        assertTrue(score(Status.UNIQUE).isFalseClaim());
    }

    @Test
    void doorwaysAndObstaclesMustBeWhereTheRealOnesAre() {
        Vector3 nowhere = new Vector3(40, 40, 0);
        doorways.set(0, new Doorway("d", nowhere, nowhere));
        obstacles.add(new Obstacle("o0", List.of(nowhere)));
        obstacles.add(
                new Obstacle("o1", HOME.solids().get(20).footprint().corners().subList(0, 2)));

        HomeScore score = score(Status.PARTIAL);

        assertEquals(new HomeScore.Doorways(doorways.size(), doorways.size() - 1, 1), score.doorways());
        assertEquals(1, score.obstaclesReal());
    }

    @Test
    void theReportGivesSizeErrorsAndWhetherTheSigmasCoverThem() {
        HomeScore.TrueSize size = score(Status.UNIQUE).rooms().get(0).truth();
        Measurement length = new Measurement(size.length() + 0.03, 0.01);
        Measurement width = new Measurement(size.width() - 0.01, 0.01);
        rooms.subList(1, rooms.size()).clear();
        rooms.set(0, new Room("r0", rooms.get(0).outline(), true, length, width, length, null));
        HomeScore score = score(Status.PARTIAL);
        Trial trial = new Trial(
                Task.of(Family.FLAT),
                2,
                Scorer.score(map(Status.PARTIAL), TRUTH),
                score,
                GridScore.NONE,
                List.of(7, 9),
                null);

        String report = new Report(List.of(trial), true).markdown();

        assertTrue(score.describeRooms().endsWith("off by +30 and -10 mm"), score.describeRooms());
        assertTrue(
                report.contains("| flat | 1 | 1 of " + score.toured() + " | 1 | 20.0 mm | 50% | 0.0 mm | 0 |"), report);
        assertTrue(report.contains("flat, seed 2: 2 maps, from ping 7 to 9"), report);
    }

    @Test
    void onTheWayOnlyTheRoomsTouredSoFarAreAskedFor() {
        rooms.subList(1, rooms.size()).clear();
        path.subList(30, path.size()).clear();

        assertFalse(Trial.isFalseClaim(Task.of(Family.FLAT), map(Status.UNIQUE), TRUTH.upTo(30)));
        assertTrue(Trial.isFalseClaim(Task.of(Family.FLAT), map(Status.UNIQUE), TRUTH));
    }

    @Test
    void aGridIsWrongWhereItFreesFurniture() {
        GridScore driven = GridScore.of(map(Status.PARTIAL), TRUTH);
        Outline largest = HOME.solids().stream()
                .filter(box -> box.bottom() == 0)
                .map(Box::footprint)
                .max(Comparator.comparingDouble(Outline::area))
                .orElseThrow();
        path.add(new Waypoint("stray", RigidMotion.centreOf(largest.corners()), 0.0, 0.01, Map.of()));

        assertEquals(0, driven.wrong(), 0.01 * driven.free());
        assertTrue(driven.found() > 0.9 * driven.free() && driven.found() < driven.floor(), driven.toString());
        assertTrue(GridScore.of(map(Status.PARTIAL), TRUTH).wrong() > driven.wrong());
    }

    private HomeScore score(Status status) {
        return HomeScorer.score(map(status), TRUTH);
    }

    private RoomMap map(Status status) {
        FloorPlan plan = new FloorPlan(rooms, doorways, obstacles, List.of(), List.of());
        return new RoomMap(
                status, 2, Frame.ODOMETRY, walls, path, List.of(), List.of(), List.of(), null, null, plan, List.of());
    }

    private static Vector3 inMapFrame(Vector3 point) {
        return point.turned(0.7).plus(new Vector3(3, -8, 0));
    }

    private static Room room(Outline outline, boolean closed) {
        Measurement any = new Measurement(1, 0.01);
        return new Room("r", outline.corners(), closed, any, any, any, null);
    }

    private static List<Wall> wallsOf(Outline outline) {
        return IntStream.range(0, outline.size())
                .mapToObj(i -> new Side(outline.corner(i), outline.corner(i + 1), List.of()))
                .map(side -> new Wall(
                        "w",
                        side.normal(),
                        side.normal().dot(side.from()),
                        0.01,
                        0.01,
                        List.of(side.from(), side.to())))
                .toList();
    }
}
