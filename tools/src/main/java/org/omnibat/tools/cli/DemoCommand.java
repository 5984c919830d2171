package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.omnibat.config.InputException;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.device.export.EchogramPicture;
import org.omnibat.device.export.Json;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.export.MapPicture;
import org.omnibat.device.export.MapText;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Wall;
import org.omnibat.tools.evaluate.HomeScore;
import org.omnibat.tools.evaluate.HomeScorer;
import org.omnibat.tools.evaluate.Score;
import org.omnibat.tools.evaluate.Scorer;
import org.omnibat.tools.evaluate.Task;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.Truth;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

@Command(
        name = "demo",
        description =
                "Drive a simulated robot through a simulated room or flat, map it from the audio, and draw the map.",
        footer = {
            "%nExamples:",
            "  omnibat demo",
            "  omnibat demo --seed 2",
            "  omnibat demo --family lshape --seed 3",
            "  omnibat demo --no-odometry"
        })
final class DemoCommand implements Runnable {
    private static final String MAP_PICTURE = "map.svg";

    @Mixin
    private FamilyOption familyOption;

    @Mixin
    private SceneOptions scene;

    @Mixin
    private SeedOptions rooms;

    @Option(names = "--no-odometry", description = "Map from the sound alone.")
    private boolean noOdometry;

    @Option(names = "--right-angles", description = "Any two walls are parallel or square.")
    private boolean rightAngles;

    @Option(names = "--out", paramLabel = "DIR", description = "Where the pictures go (default: omnibat-demo).")
    private Path out = Path.of("omnibat-demo");

    @Mixin
    private Output output;

    @Override
    public void run() {
        Family family = family();
        SimulatedSurvey survey =
                Progress.during("simulating", () -> Simulator.survey(family, rooms.seed(), rooms.outlines(), null));
        long startNanos = System.nanoTime();
        Pipeline pipeline = drive(new Task(family, !noOdometry, rightAngles), survey);
        RoomMap map = Progress.during("mapping", pipeline::finish);
        double millis = (System.nanoTime() - startNanos) / 1e6;
        Truth truth = survey.truth();
        Score score = Scorer.score(map, truth);
        HomeScore home = family.isHome() ? HomeScorer.score(map, truth) : null;
        String text = map.plan().rooms().size() > 1 ? MapText.brief(map) : MapText.of(map);
        String pictures = draw(pipeline, map, Scorer.inFrameOf(map, truth));
        output.result(
                () -> Json.object(json -> MapJson.fields(json, map, millis).putObject("score", fields -> {
                    score.fields(fields);
                    if (home != null) {
                        home.fields(fields);
                    }
                })),
                () -> "simulated: " + survey.name() + ", " + survey.pings() + " pings\n" + text
                        + "\nagainst the truth: "
                        + (home == null ? score.describe() : home.describe() + home.describeRooms()) + pictures);
    }

    private Family family() {
        if (familyOption.name() == null && !rooms.hasOutlines()) {
            return scene.isFlat(!noOdometry) ? Family.FLAT : Family.POLYGON;
        }
        if (scene.isChosen()) {
            throw new InputException(
                    "--family and --outlines choose the rooms already: leave out --flat and --one-room");
        }
        return rooms.family(familyOption.name());
    }

    private static Pipeline drive(Task task, SimulatedSurvey survey) {
        try (Progress progress = new Progress("listening", survey.pings())) {
            return task.hear(survey, progress::step);
        }
    }

    /** Returns the line that names the pictures. A folder that cannot be written does not spoil the demo. */
    private String draw(Pipeline pipeline, RoomMap map, Truth truth) {
        List<Wall> walls = truth.walls().stream()
                .filter(wall -> wall.required() || truth.home() == null)
                .map(Truth.TrueWall::asWall)
                .toList();
        if (Files.exists(out.resolve("map.json"))) {
            output.warn("no pictures: " + out + " holds another map; choose another --out");
            return "";
        }
        try {
            Files.createDirectories(out);
            AtomicFile.write(out.resolve(MAP_PICTURE), MapPicture.svg(map));
            AtomicFile.write(
                    out.resolve(OutFolder.TRUTH),
                    MapPicture.svg(map, walls, List.copyOf(truth.waypoints().values())));
            AtomicFile.write(out.resolve(OutFolder.ECHOGRAM), EchogramPicture.svg(pipeline));
            return "\npictures: " + out.resolve(MAP_PICTURE) + ", " + out.resolve(OutFolder.TRUTH) + ", "
                    + out.resolve(OutFolder.ECHOGRAM);
        } catch (IOException trouble) {
            output.warn("no pictures: " + out + ": " + InputException.reason(trouble) + "; choose another --out");
            return "";
        }
    }
}
