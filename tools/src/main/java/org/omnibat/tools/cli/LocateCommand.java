package org.omnibat.tools.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.export.Track;
import org.omnibat.device.export.TrackPicture;
import org.omnibat.device.mapfile.SavedMap;
import org.omnibat.device.pipeline.LocatePipeline;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.survey.Replay;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.survey.SurveySource;
import org.omnibat.slam.Localizer;
import org.omnibat.slam.Location;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "locate",
        description = "Find where each ping of a survey was made, in a saved or tape-measured map.",
        footer = {
            "%nExamples:",
            "  omnibat locate --map maps/map.json tuesday",
            "  omnibat locate --map plan.json tuesday --out track",
            "  omnibat locate --map plan.json tuesday wednesday.zip --json"
        })
final class LocateCommand implements Callable<Integer> {
    private static final String TRAJECTORY = "trajectory.tum";

    @Option(
            names = "--map",
            required = true,
            paramLabel = "MAP.json",
            description = "A map that omnibat made, or a plan typed from tape measurements.")
    private Path mapFile;

    @Parameters(
            arity = "1..*",
            paramLabel = "SURVEY",
            description = "A folder or zip of recordings, as for map. Each starts at an unknown place.")
    private List<Path> surveys;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description =
                    "Write the track as JSON, as SVG on the plan, and as a TUM trajectory. Several surveys get a subfolder each.")
    private @Nullable Path out;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        SavedMap saved = SavedMap.readWithoutPath(mapFile, output::warn);
        saved.checkForLocating(mapFile.toString(), output::warn);
        return new Batch(surveys, SurveySource::nameOf, out, output)
                .run((path, name, folder) -> locate(saved, path, name, folder));
    }

    private void locate(SavedMap saved, Path path, String name, @Nullable Path folder) throws IOException {
        if (folder != null && Files.exists(folder.resolve("map.json")) && Files.exists(folder.resolve(TRAJECTORY))) {
            throw new InputException(
                    folder + ": this would replace the " + TRAJECTORY + " of the map there; give --out another folder");
        }
        try (SurveySource source = SurveySource.open(path)) {
            List<String> warnings = new ArrayList<>();
            Survey survey = Progress.during("reading " + name, () -> Survey.open(source.folder(), warnings::add));
            Track track = track(saved.map(), survey, name);
            warnings.forEach(output::warn);
            String heading = surveys.size() > 1 ? "survey: " + path + "\n" : "";
            output.result(track::json, () -> heading + track.text(saved.map(), saved.roomNames()));
            if (folder != null) {
                ByteArrayOutputStream trajectory = new ByteArrayOutputStream();
                track.writeTrajectory(trajectory, survey.timestamps());
                Files.createDirectories(folder);
                AtomicFile.write(folder.resolve("track.json"), track.json() + "\n");
                AtomicFile.write(folder.resolve("track.svg"), TrackPicture.svg(track, saved.map(), saved.roomNames()));
                AtomicFile.write(folder.resolve(TRAJECTORY), trajectory.toByteArray());
            }
        }
    }

    private static Track track(RoomMap map, Survey survey, String name) {
        PipelineSetup setup = survey.setup();
        if (setup.mapperOptions().dimension() != 2) {
            throw new InputException(survey.folder() + ": only a ground robot can be located, but " + Survey.SETTINGS
                    + " says dimension = 3");
        }
        Localizer localizer = new Localizer(map, setup.mapperOptions());
        LocatePipeline pipeline = Replay.sinkFor(survey, () -> new LocatePipeline(setup, localizer));
        List<String> ids = new ArrayList<>();
        Map<String, Location> locations = new HashMap<>();
        List<Rejection> rejected = new ArrayList<>();
        try (Progress progress = new Progress(name, survey.pings().size())) {
            Replay.feed(survey, pipeline, heard -> {
                String id = survey.pings().get(ids.size()).id();
                ids.add(id);
                Optional.ofNullable(pipeline.latest()).ifPresent(location -> locations.put(id, location));
                Optional.ofNullable(heard.problem()).ifPresent(problem -> rejected.add(new Rejection(id, problem)));
                progress.step();
            });
        }
        return new Track(ids, locations, rejected, pipeline.warnings());
    }
}
