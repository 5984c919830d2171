package org.omnibat.tools.sim;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.HomeTruth.TrueDoorway;
import org.omnibat.tools.sim.HomeTruth.TrueRoom;
import org.omnibat.tools.sim.home.Box;

class HomeSurveysTest {
    @ParameterizedTest
    @EnumSource(names = {"VACANT_FLAT", "FLAT", "ODD_FLAT"})
    void aTourPassesEveryDoorOfALoopAndTouchesNothing(Family family) {
        for (int seed = 1; seed <= 4; seed++) {
            Truth truth = Simulator.survey(family, seed).truth();
            HomeTruth home = truth.home();

            assertTrue(home.rooms().stream().allMatch(TrueRoom::toured));
            assertTrue(home.doorways().stream().allMatch(TrueDoorway::driven));
            assertEquals(home.rooms().size(), home.doorways().size(), "one more door than a tree has");
            for (Box box : home.solids()) {
                assertTrue(box.bottom() > home.mounting().z()
                        || truth.waypoints().values().stream()
                                .allMatch(place -> box.footprint().depthOf(place) < 0));
            }
        }
    }

    @Test
    void aTourOfOneRoomTakesNoShortCutThroughTheOthers() {
        for (int seed = 1; seed <= 9; seed++) {
            HomeTruth home = Simulator.survey(Family.ODD_ROOM, seed).truth().home();

            assertTrue(home.visits().stream().allMatch(visit -> visit.room() == 0), "seed " + seed);
        }
    }

    @Test
    void theMansionHasTwentyRooms() {
        assertEquals(
                20,
                Simulator.survey(Family.MANSION, 1, List.of(), 1)
                        .truth()
                        .home()
                        .rooms()
                        .size());
    }

    @Test
    void aReturnIsInTheSameFlatAndFrameFromAnotherStart() {
        Truth first = Simulator.survey(Family.FLAT, 3).truth();
        SimulatedSurvey second = Simulator.survey(Family.RETURN, 3);

        assertEquals(first.home().solids(), second.truth().home().solids());
        assertEquals(Vector3.ZERO, second.odometry(0).position());
        assertTrue(second.truth().waypoints().get("ping-000").length() > 0.1);
    }

    @Test
    void aSeedGivesTheSameSoundInAnyOrderOfPings() {
        SimulatedSurvey first = Simulator.survey(Family.RETURN, 1);
        SimulatedSurvey second = Simulator.survey(Family.RETURN, 1);
        second.recording(40);

        assertArrayEquals(first.recording(5).channels(), second.recording(5).channels());
    }

    @Test
    void odometryFollowsTheAxleAndTheTruthTheDevice() {
        SimulatedSurvey survey = Simulator.survey(Family.OFF_AXLE, 1);
        Truth truth = survey.truth();
        Vector3 lever = truth.home().mounting();
        List<Vector3> device = List.copyOf(truth.waypoints().values());
        double widestSwing = 0;
        for (int i = 1; i < survey.pings(); i++) {
            Vector3 swing = lever.turned(truth.home().visits().get(i).yaw())
                    .minus(lever.turned(truth.home().visits().get(i - 1).yaw()));
            double counted = survey.odometry(i)
                    .position()
                    .distanceTo(survey.odometry(i - 1).position());

            assertEquals(device.get(i).minus(device.get(i - 1)).distanceTo(swing), counted, 0.02);
            widestSwing = Math.max(widestSwing, swing.length());
        }
        assertTrue(widestSwing > 0.05);
    }
}
