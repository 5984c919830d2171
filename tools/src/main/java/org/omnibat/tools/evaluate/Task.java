package org.omnibat.tools.evaluate;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ObjIntConsumer;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;

/** A family of surveys, and what the mapper is told about them. */
public record Task(Family family, boolean odometry, boolean rightAngles) {
    /** With odometry and nothing else. */
    public static Task of(Family family) {
        return new Task(family, true, false);
    }

    /** Every family with odometry, but for those meant for localising and for the bench, then the three ways to do without. */
    public static List<Task> all() {
        List<Task> tasks = new ArrayList<>();
        for (Family family : Family.values()) {
            if (family != Family.RETURN && family != Family.MANSION) {
                tasks.add(of(family));
            }
        }
        tasks.add(new Task(Family.POLYGON, false, false));
        tasks.add(new Task(Family.RECTANGLE, false, true));
        tasks.add(new Task(Family.RECTANGLE, false, false));
        return tasks;
    }

    public String name() {
        return family + (odometry ? "" : ", no odometry") + (rightAngles ? ", right angles" : "");
    }

    /** Whether a map called unique is wrong, whatever it shows. Withheld odometry cannot mislead. */
    public boolean isDegenerate() {
        return family.isDegenerate() && (odometry || family != Family.WRONG_ODOMETRY);
    }

    /** A pipeline that has heard the whole survey as a replay does; {@code afterPing} runs after each ping. */
    public Pipeline hear(SimulatedSurvey survey, Runnable afterPing) {
        return hear(survey, Pipeline.offline(setup(survey), null), (pipeline, ping) -> afterPing.run());
    }

    /** The same as the service does, with a map that is up to date after each ping. */
    public Pipeline hearLive(SimulatedSurvey survey, ObjIntConsumer<Pipeline> afterPing) {
        return hear(survey, new Pipeline(setup(survey)), afterPing);
    }

    private PipelineSetup setup(SimulatedSurvey survey) {
        return PipelineSetup.of(survey.probe(), rightAngles ? survey.settings().withRightAngles() : survey.settings());
    }

    private Pipeline hear(SimulatedSurvey survey, Pipeline pipeline, ObjIntConsumer<Pipeline> afterPing) {
        for (int ping = 0; ping < survey.pings(); ping++) {
            pipeline.hear(survey.id(ping), survey.recording(ping), odometry ? survey.odometry(ping) : null);
            afterPing.accept(pipeline, ping);
        }
        return pipeline;
    }

    public Score score(SimulatedSurvey survey) {
        return Scorer.score(hear(survey, () -> {}).finish(), survey.truth());
    }
}
