package org.omnibat.tools.sim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.Truth.TrueWall;
import org.omnibat.tools.sim.room.Outline;

class SimulatorTest {
    @Test
    void aSeedGivesTheSameSurveyInAnyOrderOfPings() {
        SimulatedSurvey first = Simulator.survey(Family.HARSH, 7);
        SimulatedSurvey second = Simulator.survey(Family.HARSH, 7);
        IntStream.range(0, 20).forEach(second::recording);

        assertEquals(first.truth(), second.truth());
        assertArrayEquals(first.recording(5).channels(), second.recording(5).channels());
        assertNotEquals(first.truth(), Simulator.survey(Family.HARSH, 8).truth());
        assertEquals(4, first.truth().spoiled().size());
    }

    static Stream<Family> sealedRooms() {
        return Arrays.stream(Family.values())
                .filter(family -> !family.isHome()
                        && !Set.of(Family.OUTLINE, Family.OPEN_AIR, Family.FLYING)
                                .contains(family));
    }

    @ParameterizedTest
    @MethodSource("sealedRooms")
    void theRobotStaysClearOfTheWalls(Family family) {
        for (int seed = 1; seed <= 5; seed++) {
            Truth truth = Simulator.survey(family, seed).truth();
            int walls = Simulator.room(family, seed).outline().size();
            Outline outline = new Outline(truth.walls().subList(0, walls).stream()
                    .map(wall -> wall.corners().get(0))
                    .toList());

            truth.waypoints().values().forEach(place -> assertTrue(outline.depthOf(place) > 0.25));
        }
    }

    @ParameterizedTest
    @EnumSource(names = {"POLYGON", "RECTANGLE", "LSHAPE", "FLYING"})
    void everyWallOfAnEmptyRoomIsRequiredAndHoldsItsCorners(Family family) {
        for (int seed = 1; seed <= 20; seed++) {
            for (TrueWall wall : Simulator.survey(family, seed).truth().walls()) {
                assertTrue(wall.required(), family + "-" + seed);
                wall.corners().forEach(corner -> assertEquals(wall.offset(), corner.dot(wall.normal()), 1e-9));
            }
        }
    }

    @Test
    void odometryStartsTrueAndDrifts() {
        double sum = 0;
        for (int seed = 1; seed <= 20; seed++) {
            SimulatedSurvey survey = Simulator.survey(Family.POLYGON, seed);
            List<Vector3> path = List.copyOf(survey.truth().waypoints().values());

            assertEquals(0, survey.odometry(1).position().distanceTo(path.get(1)), 0.02);
            sum += survey.odometry(79).position().distanceTo(path.get(79));
        }
        assertEquals(0.3, sum / 20, 0.2);
    }

    @Test
    void anySurveyCanBeAsShortAsOnePing() {
        for (Family family : Family.values()) {
            SimulatedSurvey survey = Simulator.survey(family, 1, List.of(Outline.rectangle(1.2, 2)), 1);

            assertEquals(1, survey.pings());
            assertEquals(8192, survey.recording(0).frames());
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {2, 3})
    void theRobotKeepsTouring(int dimension) {
        SimulatedRobot robot = new SimulatedRobot(dimension, 1, 20, 0.05);
        robot.advance(200);
        Vector3 before = robot.odometry().position();

        robot.advance(0.15);

        assertEquals(0.15, robot.odometry().position().distanceTo(before), 0.03);
        assertEquals(dimension == 3, before.z() != 0);
    }
}
