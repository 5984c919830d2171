package org.omnibat.tools.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.omnibat.device.survey.Replay;
import org.omnibat.device.survey.Survey;
import org.omnibat.slam.RoomMap;
import org.omnibat.tools.evaluate.Scorer;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.SurveyFiles;

/**
 * How much faster than real time one core turns files into maps. It must run first, while the JVM is cold.
 *
 * @param startSeconds processor time that the JVM took to start
 */
public record ReplayBenchmark(double startSeconds) implements Benchmark {
    private static final int LEAST_TIMES_REAL_TIME = 15;
    private static final int SEEDS = 2;
    private static final List<Family> FAMILIES = List.of(
            Family.POLYGON,
            Family.RECTANGLE,
            Family.WHEELS,
            Family.FURNISHED,
            Family.LSHAPE,
            Family.HARSH,
            Family.FLYING);

    @Override
    public int steps() {
        return FAMILIES.size() * SEEDS;
    }

    @Override
    public List<Figure> run(Path scratch, Runnable step) throws IOException {
        List<SimulatedSurvey> surveys = write(scratch);
        double seconds = startSeconds;
        int solved = 0;
        for (SimulatedSurvey survey : surveys) {
            double before = ProcessUse.processorSeconds();
            RoomMap map = Replay.of(Survey.open(scratch.resolve(survey.name()), warning -> {}), () -> {})
                    .map();
            seconds += ProcessUse.processorSeconds() - before;
            solved += Scorer.score(map, survey.truth()).solved() ? 1 : 0;
            step.run();
        }
        double realSeconds = surveys.stream().mapToInt(SimulatedSurvey::pings).sum() * PING_PERIOD_SECONDS;
        return List.of(
                Figure.of("real_time_factor", "replay on one core, over real time", realSeconds / seconds, "x")
                        .atLeast(LEAST_TIMES_REAL_TIME),
                Figure.of("replay_solved", "  surveys solved", 100.0 * solved / surveys.size(), "%"));
    }

    private static List<SimulatedSurvey> write(Path scratch) throws IOException {
        List<SimulatedSurvey> surveys = new ArrayList<>();
        for (Family family : FAMILIES) {
            for (int seed = 1; seed <= SEEDS; seed++) {
                SimulatedSurvey survey = Simulator.survey(family, seed);
                SurveyFiles.write(survey, scratch.resolve(survey.name()), () -> {});
                surveys.add(survey);
            }
        }
        return surveys;
    }
}
