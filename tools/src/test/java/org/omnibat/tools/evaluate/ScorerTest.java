package org.omnibat.tools.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Frame;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.Truth;
import org.omnibat.tools.sim.Truth.TrueWall;

class ScorerTest {
    private static final double SIGMA = 0.01;

    private Truth truth = Simulator.survey(Family.FURNISHED, 1).truth();
    private final List<Wall> walls = new ArrayList<>();
    private final List<Waypoint> waypoints = new ArrayList<>();

    @Test
    void aRigidMotionCostsNothing() {
        for (Family family : List.of(Family.FURNISHED, Family.FLYING)) {
            truth = Simulator.survey(family, 1).truth();
            copyTruth(point -> point.turned(2).plus(new Vector3(3, -1, 0)));

            Score score = score(Frame.ODOMETRY);

            assertTrue(score.solved() && score.outlined());
            assertEquals(0, score.wallErrorMetres() + score.pathErrorMetres(), 1e-9);
        }
    }

    @Test
    void onlyAFreeFrameMayBeMirrored() {
        copyTruth(point -> new Vector3(-point.x(), point.y(), 0));

        assertTrue(score(Frame.FREE).solved());
        assertTrue(score(Frame.ODOMETRY).wrongYetUnique());
    }

    @Test
    void scaleIsNotFitted() {
        copyTruth(point -> point.times(1.1));

        assertFalse(score(Frame.FREE).solved());
    }

    @Test
    void aShiftedWallCountsAsAnErrorAndThenAsFalse() {
        copyTruth(point -> point);
        shiftFirstWall(0.03);
        Score.WallError error = score(Frame.ODOMETRY).found().get(0);
        assertEquals(0.03, error.metres(), 1e-9);
        assertEquals(0.03 / SIGMA, error.offsetInSigmas(), 1e-6);

        shiftFirstWall(0.08);
        Score score = score(Frame.ODOMETRY);
        assertEquals(1, score.falseWalls());
        assertEquals(score.required() - 1, score.found().size());
    }

    @Test
    void aCupboardMayBeReportedButNoWallTwice() {
        copyTruth(point -> point);
        walls.add(wall(truth.walls().get(truth.walls().size() - 1), point -> point));
        assertTrue(score(Frame.ODOMETRY).solved());

        walls.add(walls.get(0));
        assertFalse(score(Frame.ODOMETRY).solved());
    }

    @Test
    void mostWaypointsMustBePlaced() {
        copyTruth(point -> point);
        waypoints.subList(68, 80).clear();
        assertTrue(score(Frame.FREE).solved());

        waypoints.remove(0);
        assertFalse(score(Frame.FREE).solved());
    }

    @Test
    void aUniqueMapNeedsItsCorners() {
        copyTruth(point -> point);
        walls.replaceAll(wall -> new Wall(wall.id(), wall.normal(), wall.offset(), SIGMA, SIGMA, List.of()));

        assertTrue(score(Frame.ODOMETRY).solved());
        assertTrue(score(Frame.ODOMETRY).wrongYetUnique());
    }

    @Test
    void theReportCountsAndNamesEveryWrongClaim() {
        copyTruth(point -> point);
        Score right = score(Frame.ODOMETRY);
        shiftFirstWall(0.5);
        Task task = Task.of(Family.FURNISHED);

        String report = new Report(
                        List.of(
                                trial(task, 1, right),
                                trial(task, 2, score(Frame.ODOMETRY)),
                                trial(Task.of(Family.STRAIGHT), 3, right)),
                        false)
                .markdown();

        assertTrue(report.contains("| furnished | 2 | 1 | 1 | 1 | 0.0 mm |"), report);
        assertTrue(report.contains("2 of 3 maps called `unique` are wrong"), report);
        assertTrue(report.contains("furnished, seed 2: WRONG") && report.contains("straight, seed 3: WRONG"), report);
    }

    @Test
    void aCrashIsListedAndTheOtherSurveysStillCount() {
        List<Task> tasks = List.of(Task.of(Family.OUTLINE), Task.of(Family.HANDFUL));

        Report withNoOutlines = new Evaluation(tasks, 1, 1, List.of(), false).run(1, () -> {});

        assertTrue(withNoOutlines.anyCrashed());
        assertTrue(withNoOutlines.markdown().contains("outline, seed 1: CRASHED"));
        assertTrue(withNoOutlines.markdown().contains("| handful | 1 | 1 | 0 | 0 | 0 |"));
    }

    private void copyTruth(UnaryOperator<Vector3> move) {
        walls.clear();
        waypoints.clear();
        truth.walls().stream().filter(TrueWall::required).forEach(wall -> walls.add(wall(wall, move)));
        truth.waypoints().forEach((id, place) -> waypoints.add(new Waypoint(id, move.apply(place), null, 0, Map.of())));
    }

    private static Wall wall(TrueWall wall, UnaryOperator<Vector3> move) {
        Vector3 normal =
                move.apply(wall.normal()).minus(move.apply(Vector3.ZERO)).unit();
        List<Vector3> corners = wall.corners().stream().map(move).toList();
        return new Wall("w", normal, normal.dot(corners.get(0)), SIGMA, SIGMA, corners);
    }

    private void shiftFirstWall(double metres) {
        Wall wall = walls.get(0);
        walls.set(0, new Wall("w", wall.normal(), wall.offset() + metres, SIGMA, SIGMA, wall.corners()));
    }

    private Score score(Frame frame) {
        return Scorer.score(
                new RoomMap(
                        Status.UNIQUE,
                        truth.dimension(),
                        frame,
                        walls,
                        waypoints,
                        List.of(),
                        List.of(),
                        List.of(),
                        null,
                        null),
                truth);
    }

    private static Trial trial(Task task, long seed, Score score) {
        return new Trial(task, seed, score, null, GridScore.NONE, List.of(), null);
    }
}
