package org.omnibat.tools.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Assertions;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.omnibat.device.survey.Replay;
import org.omnibat.device.survey.Survey;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.SurveyFiles;

/** From simulated audio to a scored map, through the real pipeline. */
class EndToEndTest {
    @ParameterizedTest
    @EnumSource(names = {"POLYGON", "RECTANGLE", "WHEELS", "FURNISHED", "LSHAPE", "FLYING", "PARKED"})
    void aRoomIsSolvedAndUnique(Family family) {
        Score score = Task.of(family).score(Simulator.survey(family, 1));

        assertTrue(score.solved() && score.outlined(), family + ": " + score.describe());
        assertTrue(score.wallErrorMetres() < 0.01, family + ": " + score.describe());
        assertEquals(Status.UNIQUE, score.status());
    }

    @Test
    void aHarshRoomIsSolvedWithoutItsSpoiledPings() {
        SimulatedSurvey survey = Simulator.survey(Family.HARSH, 1);

        RoomMap map = map(Family.HARSH, survey);

        Score score = Scorer.score(map, survey.truth());
        List<String> rejected = map.rejected().stream().map(Rejection::id).toList();
        assertTrue(score.solved(), score.describe());
        assertEquals(survey.truth().spoiled(), rejected);
    }

    @ParameterizedTest
    @CsvSource({"STRAIGHT, 1", "STUCK, 1", "STUCK, 2", "HANDFUL, 1", "OPEN_AIR, 1", "WRONG_ODOMETRY, 1"})
    void aRunThatFixesNoRoomIsNotUniqueAndSaysWhatToDo(Family family, long seed) {
        RoomMap map = map(family, Simulator.survey(family, seed));

        assertNotEquals(Status.UNIQUE, map.status());
        assertFalse(map.advice().isEmpty() && map.ambiguities().isEmpty());
    }

    @Test
    void theSameSurveyGivesTheSameMapFromMemoryAndFromDisk(@TempDir Path folder) throws IOException {
        SimulatedSurvey survey = Simulator.survey(Family.POLYGON, 2, List.of(), 40);
        SurveyFiles.write(survey, folder, () -> {});

        RoomMap replayed =
                Replay.of(Survey.open(folder, Assertions::fail), () -> {}).map();

        assertFalse(replayed.walls().isEmpty());
        assertEquals(map(Family.POLYGON, survey), replayed);
    }

    private static RoomMap map(Family family, SimulatedSurvey survey) {
        return Task.of(family).hear(survey, () -> {}).finish();
    }
}
