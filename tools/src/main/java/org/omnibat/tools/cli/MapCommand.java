package org.omnibat.tools.cli;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.export.EchogramPicture;
import org.omnibat.device.export.MapFiles;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.export.MapText;
import org.omnibat.device.mapfile.SavedMap;
import org.omnibat.device.pipeline.StartMap;
import org.omnibat.device.store.Outline;
import org.omnibat.device.store.RoomNames;
import org.omnibat.device.survey.Replay;
import org.omnibat.device.survey.StartFiles;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.survey.SurveySource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "map",
        description = "Replay recorded surveys, each into its own map.",
        footer = {
            "%nExamples:",
            "  omnibat map kitchen --out maps",
            "  omnibat map kitchen hall --json",
            "  omnibat map kitchen --no-odometry --right-angles",
            "  omnibat map tuesday --extend maps/map.json --out more"
        })
final class MapCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "SURVEY",
            description = "A folder or zip with probe.wav, a recording for each ping or one of them all, and"
                    + " optionally odometry.csv and survey.toml.")
    private List<Path> folders;

    @Option(names = "--no-odometry", description = "Map from the sound alone.")
    private boolean noOdometry;

    @Option(names = "--right-angles", description = "Any two walls are parallel or square.")
    private boolean rightAngles;

    @Option(
            names = "--extend",
            paramLabel = "MAP.json",
            description =
                    "Go on with a saved or tape-measured map: find the robot in it, and add the rooms that it lacks.")
    private @Nullable Path extend;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write the map as JSON, SVG, a TUM trajectory and a Nav2 grid (and OBJ in 3D), with the"
                    + " echogram. Several surveys get a subfolder each.")
    private @Nullable Path out;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        SavedMap saved = extend == null ? null : savedMap(extend);
        return new Batch(folders, SurveySource::nameOf, out, output)
                .run((path, name, folder) -> map(saved, path, name, folder));
    }

    private SavedMap savedMap(Path file) {
        if (noOdometry) {
            throw new InputException("going on with a map needs odometry: leave out --extend or --no-odometry");
        }
        SavedMap saved = SavedMap.read(file, output::warn);
        saved.checkForRelying(file.toString(), output::warn);
        return saved;
    }

    private void map(@Nullable SavedMap saved, Path path, String name, @Nullable Path outFolder) throws IOException {
        if (extend != null && outFolder != null && OutFolder.wouldReplace(outFolder, extend)) {
            throw new InputException(outFolder + ": this would replace the saved map there; give --out another folder");
        }
        try (SurveySource source = SurveySource.open(path)) {
            List<String> warnings = new ArrayList<>();
            Survey survey = Progress.during("reading " + name, () -> open(source.folder(), warnings));
            Replay replay = replay(survey, startOf(survey, saved, warnings), name);
            Map<String, String> roomNames = new HashMap<>(saved == null ? Map.of() : saved.roomNames());
            // The survey's own names are kept by their places in its own frame.
            roomNames.putAll(saved == null ? roomNames(survey, replay, warnings) : Map.of());
            warnings.forEach(output::warn);
            String heading = folders.size() > 1 ? "survey: " + path + "\n" : "";
            output.result(
                    () -> MapJson.of(replay.map(), replay.millis(), roomNames),
                    () -> heading + MapText.of(replay.map(), roomNames) + temperatureNote(survey));
            if (outFolder != null) {
                write(survey, replay, roomNames, outFolder);
            }
        }
    }

    /** The map given, or else the one that the survey was recorded with. */
    private @Nullable StartMap startOf(Survey survey, @Nullable SavedMap saved, List<String> warnings) {
        if (saved != null) {
            return new StartMap(String.valueOf(extend), saved.map(), Map.of());
        }
        if (noOdometry && StartFiles.areIn(survey.folder())) {
            warnings.add(survey.folder().resolve(StartFiles.MAP) + ": left out, as going on with a map needs odometry");
            return null;
        }
        return StartFiles.read(survey.folder());
    }

    private Survey open(Path folder, List<String> warnings) {
        Survey survey =
                noOdometry ? Survey.openWithoutOdometry(folder, warnings::add) : Survey.open(folder, warnings::add);
        return rightAngles ? survey.withRightAngles() : survey;
    }

    /** A stated temperature that is in doubt has a warning instead, and a calibration may have measured the sound's speed. */
    private static String temperatureNote(Survey survey) {
        if (survey.settings().temperatureStated()
                || survey.setup().mapperOptions().temperatureMeasured()) {
            return "";
        }
        return String.format(
                Locale.ROOT,
                "\ntemperature: %.0f °C was assumed, and 6 °C of error makes lengths 1%% off; give temperature_c in survey.toml",
                survey.settings().temperatureCelsius());
    }

    /** Names are kept by their places in the odometry's frame, which a map without odometry does not have. */
    private Map<String, String> roomNames(Survey survey, Replay replay, List<String> warnings) {
        try {
            return noOdometry ? Map.of() : RoomNames.read(survey.folder()).byRoomId(Outline.ofRoomsIn(replay.map()));
        } catch (InputException damaged) {
            warnings.add("rooms are shown without names: " + damaged.getMessage());
            return Map.of();
        }
    }

    private static Replay replay(Survey survey, @Nullable StartMap start, String name) {
        try (Progress progress = new Progress(name, survey.pings().size())) {
            return Replay.of(survey, start, progress::step);
        }
    }

    private static void write(Survey survey, Replay replay, Map<String, String> roomNames, Path folder)
            throws IOException {
        List<String> names = MapFiles.names(replay.map());
        OutFolder.prepare(
                folder,
                Stream.concat(names.stream(), Stream.of(OutFolder.ECHOGRAM)).toList());
        Map<String, Double> timestamps = survey.timestamps();
        for (String name : names) {
            ByteArrayOutputStream file = new ByteArrayOutputStream();
            MapFiles.write(file, name, replay.map(), replay.millis(), timestamps, roomNames);
            AtomicFile.write(folder.resolve(name), file.toByteArray());
        }
        AtomicFile.write(folder.resolve(OutFolder.ECHOGRAM), EchogramPicture.svg(replay.pipeline()));
    }
}
