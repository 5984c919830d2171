package org.omnibat.tools.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.dsp.Sound;
import org.omnibat.tools.evaluate.HomeScore;
import org.omnibat.tools.evaluate.HomeScorer;
import org.omnibat.tools.evaluate.Task;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;

/** A long tour of a home of 20 rooms: whether a ping costs more as the map grows, and whether the map is right. */
public record HomeBenchmark(int pings) implements Benchmark {
    private static final int WARMING_PINGS = 600;

    @Override
    public int steps() {
        return WARMING_PINGS + pings;
    }

    @Override
    public List<Figure> run(Path scratch, Runnable step) {
        // A cold start would make the early pings look slow, and so hide any growth.
        SimulatedSurvey warming = Simulator.survey(Family.FLAT, 1, List.of(), WARMING_PINGS);
        Task.of(Family.FLAT).hearLive(warming, (pipeline, ping) -> step.run());
        SimulatedSurvey survey = Simulator.survey(Family.MANSION, 1, List.of(), pings);
        Pipeline pipeline = new Pipeline(PipelineSetup.of(survey.probe(), survey.settings()));
        double[] millis = new double[pings];
        for (int ping = 0; ping < pings; ping++) {
            Sound recording = survey.recording(ping);
            long start = System.nanoTime();
            pipeline.hear(survey.id(ping), recording, survey.odometry(ping));
            millis[ping] = 1000 * Nanos.secondsSince(start);
            step.run();
        }
        HomeScore score = HomeScorer.score(pipeline.finish(), survey.truth());
        List<Figure> figures = new ArrayList<>(Growth.of("home_ping_time", "home: time a ping", millis));
        figures.add(Figure.of("home_rooms_toured", "  rooms toured", score.toured(), ""));
        figures.add(Figure.of("home_rooms_outlined", "  rooms outlined", score.outlined(), ""));
        figures.add(Figure.of("home_path_error", "  path error", 1000 * score.pathErrorMetres(), "mm"));
        figures.add(Figure.of("home_false_claims", "  false claims", score.isFalseClaim() ? 1 : 0, "")
                .atMost(0));
        return figures;
    }
}
