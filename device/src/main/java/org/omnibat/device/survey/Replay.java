package org.omnibat.device.survey;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.Map;
import org.omnibat.config.InputException;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.slam.RoomMap;

/**
 * A recorded survey, run through the pipeline to its end.
 *
 * @param millis how long that took, reading included
 */
public record Replay(Pipeline pipeline, RoomMap map, double millis) {
    /** Refuses a survey that has no usable ping. */
    public static Replay of(Survey survey, Runnable afterEachPing) {
        if (survey.pings().isEmpty()) {
            throw new InputException(survey.folder() + ": no recordings; put WAV or FLAC files beside " + Survey.PROBE);
        }
        long start = System.nanoTime();
        Pipeline pipeline = pipelineFor(survey);
        Map<String, Integer> problems = new LinkedHashMap<>();
        survey.replayInto(pipeline, heard -> {
            if (heard.problem() != null) {
                problems.merge(heard.problem(), 1, Integer::sum);
            }
            afterEachPing.run();
        });
        requireUsablePing(survey, problems);
        return new Replay(pipeline, pipeline.finish(), (System.nanoTime() - start) / 1e6);
    }

    private static Pipeline pipelineFor(Survey survey) {
        PipelineSetup setup = survey.setup();
        try {
            return new Pipeline(setup);
        } catch (IllegalArgumentException unusable) {
            throw new InputException(survey.probeFile() + ": " + unusable.getMessage(), unusable);
        }
    }

    private static void requireUsablePing(Survey survey, Map<String, Integer> problems) {
        int pings = survey.pings().size();
        if (problems.values().stream().mapToInt(Integer::intValue).sum() == pings) {
            Map.Entry<String, Integer> commonest = Collections.max(problems.entrySet(), Map.Entry.comparingByValue());
            throw new InputException(survey.folder() + ": none of the recordings can be used (" + commonest.getValue()
                    + " of " + pings + ": " + commonest.getKey() + "); check them, and that " + survey.probeFile()
                    + " is the sound that was played");
        }
    }
}
