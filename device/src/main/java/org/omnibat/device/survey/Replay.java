package org.omnibat.device.survey;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.pipeline.PingSink;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Warning;

/**
 * A recorded survey, run through the pipeline to its end.
 *
 * @param millis how long that took, reading included
 */
public record Replay(Pipeline pipeline, RoomMap map, double millis) {
    /** Goes on with the saved map that the survey holds, if any. Refuses a survey that has no usable ping. */
    public static Replay of(Survey survey, Runnable afterEachPing) {
        return of(survey, StartFiles.read(survey.folder()), afterEachPing);
    }

    /** Goes on with the saved map given, or with null maps afresh. */
    public static Replay of(Survey survey, @Nullable StartMap saved, Runnable afterEachPing) {
        if (saved != null && survey.settings().dimension() != 2) {
            throw new InputException(survey.folder() + ": only a ground robot can go on with a map, but "
                    + Survey.SETTINGS + " says dimension = 3");
        }
        long start = System.nanoTime();
        Pipeline pipeline = sinkFor(survey, () -> Pipeline.offline(survey.setup(), saved));
        feed(survey, pipeline, heard -> afterEachPing.run());
        RoomMap map = pipeline.finish();
        List<Warning> warnings =
                Stream.concat(survey.mended().stream(), map.warnings().stream()).toList();
        return new Replay(pipeline, map.withWarnings(warnings), (System.nanoTime() - start) / 1e6);
    }

    /** Makes the pipeline for a survey. Refuses one with no recordings, or with a probe that the pipeline cannot use. */
    public static <T extends PingSink> T sinkFor(Survey survey, Supplier<T> maker) {
        if (survey.pings().isEmpty()) {
            throw new InputException(survey.folder() + ": no recordings; put WAV or FLAC files beside " + Survey.PROBE);
        }
        try {
            return maker.get();
        } catch (IllegalArgumentException unusable) {
            throw new InputException(survey.probeFile() + ": " + unusable.getMessage(), unusable);
        }
    }

    /** Feeds every ping to a pipeline, and then refuses a survey that had no usable one. */
    public static void feed(Survey survey, PingSink pipeline, Consumer<PingEchoes> afterEach) {
        Map<String, Integer> problems = new LinkedHashMap<>();
        survey.replayInto(pipeline, heard -> {
            if (heard.problem() != null) {
                problems.merge(heard.problem(), 1, Integer::sum);
            }
            afterEach.accept(heard);
        });
        requireUsablePing(survey, problems);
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
