package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.Callable;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.export.EchogramPicture;
import org.omnibat.device.export.MapFiles;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.export.MapText;
import org.omnibat.device.survey.Replay;
import org.omnibat.device.survey.Survey;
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
            "  omnibat map kitchen --no-odometry --right-angles"
        })
final class MapCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "SURVEY",
            description = "A folder with probe.wav, one WAV a ping, and optionally odometry.csv and survey.toml.")
    private List<Path> folders;

    @Option(names = "--no-odometry", description = "Map from the sound alone.")
    private boolean noOdometry;

    @Option(names = "--right-angles", description = "Any two walls are parallel or square.")
    private boolean rightAngles;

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
        // A slip in any argument should show before the first survey is mapped, not after.
        folders.forEach(folder -> open(folder, new ArrayList<>()));
        if (out != null) {
            Files.createDirectories(out);
        }
        List<String> names = distinctNames();
        for (int i = 0; i < folders.size(); i++) {
            map(folders.get(i), names.get(i));
        }
        return 0;
    }

    private void map(Path folder, String name) throws IOException {
        List<String> warnings = new ArrayList<>();
        Survey survey = open(folder, warnings);
        Replay replay = replay(survey, name);
        warnings.forEach(output::warn);
        String heading = folders.size() > 1 ? "survey: " + folder + "\n" : "";
        output.result(() -> MapJson.of(replay.map(), replay.millis()), () -> heading + MapText.of(replay.map()));
        if (out != null) {
            write(survey, replay, folders.size() > 1 ? out.resolve(name) : out);
        }
    }

    private Survey open(Path folder, List<String> warnings) {
        Survey survey =
                noOdometry ? Survey.openWithoutOdometry(folder, warnings::add) : Survey.open(folder, warnings::add);
        return rightAngles ? survey.withRightAngles() : survey;
    }

    private static Replay replay(Survey survey, String name) {
        try (Progress progress = new Progress(name, survey.pings().size())) {
            return Replay.of(survey, progress::step);
        }
    }

    private static void write(Survey survey, Replay replay, Path folder) throws IOException {
        Files.createDirectories(folder);
        for (String name : MapFiles.names(replay.map())) {
            AtomicFile.write(
                    folder.resolve(name), MapFiles.render(name, replay.map(), replay.millis(), survey.timestamps()));
        }
        AtomicFile.write(folder.resolve("echogram.svg"), EchogramPicture.svg(replay.pipeline()));
    }

    /** Surveys from different places may share a name, and must not share a subfolder. */
    private List<String> distinctNames() {
        List<String> names = new ArrayList<>();
        for (Path folder : folders) {
            String plain = Objects.toString(folder.toAbsolutePath().normalize().getFileName(), "survey");
            String name = plain;
            for (int copy = 2; names.contains(name); copy++) {
                name = plain + "-" + copy;
            }
            names.add(name);
        }
        return names;
    }
}
