package org.omnibat.tools.bench;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.omnibat.device.audio.Nanos;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.store.SurveyWriter;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sound;
import org.omnibat.tools.sim.SimulatedRobot;

/**
 * A long survey: how the time for a ping grows, how long a restart takes, and the latency after it.
 *
 * @param livePings how many more are made at the real rate after the restart
 */
public record EnduranceBenchmark(int pings, int livePings) implements Benchmark {
    private static final int WARMING_RUNS = 3;

    /** The systemd unit's {@code TimeoutStartSec}. */
    private static final int MOST_RESTART_SECONDS = 120;

    private static final double LISTEN_SECONDS = 0.13;

    @Override
    public int steps() {
        return WARMING_RUNS * Growth.FEWEST_PINGS + pings + livePings;
    }

    @Override
    public List<Figure> run(Path scratch, Runnable step) throws IOException {
        // A cold start would make the early pings look slow, and so hide any growth.
        for (int run = 1; run <= WARMING_RUNS; run++) {
            record(Rig.robot(1 + run), scratch.resolve("warming-" + run), Growth.FEWEST_PINGS, step);
        }
        SimulatedRobot robot = Rig.robot(1);
        Path state = scratch.resolve("long");
        List<Figure> figures =
                new ArrayList<>(Growth.of("ping_time", "time a ping", record(robot, state, pings, step)));
        figures.addAll(restart(robot, state, step));
        return figures;
    }

    /** Stores a survey as the service would, and returns the pipeline's milliseconds for each ping, with revisions. */
    private static double[] record(SimulatedRobot robot, Path state, int count, Runnable step) throws IOException {
        Path folder = beginSurvey(robot, state);
        PipelineSetup setup = Survey.open(folder, warning -> {}).setup();
        SurveyWriter writer = SurveyWriter.resume(folder);
        Pipeline pipeline = new Pipeline(setup);
        double[] millis = new double[count];
        for (int i = 0; i < count; i++) {
            robot.advance(Rig.STEP_METRES);
            Sound recording =
                    robot.sonar().playAndWait(setup.probe(), LISTEN_SECONDS).recording();
            String id = writer.append(Wav.encode(recording), robot.odometry(), System.nanoTime())
                    .id();
            long start = System.nanoTime();
            pipeline.hear(id, recording, robot.odometry());
            millis[i] = 1000 * Nanos.secondsSince(start);
            step.run();
        }
        return millis;
    }

    private static Path beginSurvey(SimulatedRobot robot, Path state) {
        try (Rig rig = new Rig(robot, state)) {
            rig.start();
            return rig.survey();
        }
    }

    private List<Figure> restart(SimulatedRobot robot, Path state, Runnable step) {
        long start = System.nanoTime();
        try (Rig rig = new Rig(robot, state)) {
            rig.start();
            double seconds = Nanos.secondsSince(start);
            if (rig.pings() != pings) {
                throw new IllegalStateException("the restarted service has " + rig.pings() + " of " + pings + " pings");
            }
            return List.of(
                    Figure.of("restart_time", "restart with " + pings + " pings on disk", seconds, "s")
                            .atMost(MOST_RESTART_SECONDS),
                    rig.latency(
                            "late_latency_p99", "last sample to pose after that, 99th percentile", livePings, step));
        }
    }
}
