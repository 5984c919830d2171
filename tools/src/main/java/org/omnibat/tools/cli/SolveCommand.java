package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.survey.Poses;
import org.omnibat.slam.ranges.DistanceMatrix;
import org.omnibat.slam.ranges.RangeSolution;
import org.omnibat.slam.ranges.RangeSolver;
import org.omnibat.slam.ranges.SolveOptions;
import org.omnibat.tools.solve.DistanceFile;
import org.omnibat.tools.solve.KnownNormal;
import org.omnibat.tools.solve.Solved;
import org.omnibat.tools.solve.StepsFile;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "solve",
        description = "Recover walls and waypoints from distances, each file on its own.",
        footer = {
            "%nExamples:",
            "  omnibat solve room.csv --dimension 2 --sigma 0.01 --out result",
            "  omnibat solve room.csv --dimension 2 --steps steps.csv",
            "  omnibat solve hall.csv --dimension 3 --normal floor=0,0,-1 --normal w1=0,1,0",
            "  omnibat solve ranges.csv --dimension 2 --unlabelled --right-angles"
        })
final class SolveCommand implements Callable<Integer> {
    @Parameters(
            arity = "1..*",
            paramLabel = "CSV",
            description = "Distances in metres under a header such as ping,w0,w1,w2; an empty cell is a missing one.")
    private List<Path> files;

    @Option(names = "--dimension", required = true, paramLabel = "2|3", description = "Of the room and the path.")
    private int dimension;

    @Option(
            names = "--sigma",
            converter = Quantities.Length.class,
            paramLabel = "S",
            description = "A distance's standard deviation, as 0.01 or 1cm. Default: measured from the distances.")
    private @Nullable Double sigma;

    @Option(
            names = "--unlabelled",
            description = "Rows are in the order of travel, with any number of ranges in any order: ping,ranges.")
    private boolean unlabelled;

    @Option(names = "--robust", description = "Set a few wrong distances aside, by a Cauchy loss.")
    private boolean robust;

    @Option(names = "--steps", paramLabel = "CSV", description = "Distances between waypoints: from,to,length.")
    private @Nullable Path steps;

    @Option(
            names = "--step-sigma",
            converter = Quantities.Length.class,
            paramLabel = "S",
            defaultValue = "0.01",
            description = "A step length's standard deviation, as 0.01 or 1cm. Default: ${DEFAULT-VALUE}.")
    private double stepSigma;

    @Option(
            names = "--odometry",
            paramLabel = "CSV",
            description = "Poses of the waypoints: ping,x,y,yaw, and z in 3D.")
    private @Nullable Path odometry;

    @Option(
            names = "--normal",
            paramLabel = "WALL=X,Y,Z",
            description = "The direction in which a wall faces out of the room. Repeat it for more walls.")
    private List<String> normals = new ArrayList<>();

    @Option(names = "--right-angles", description = "Any two walls are parallel or square.")
    private boolean rightAngles;

    @Option(
            names = "--out",
            paramLabel = "DIR",
            description = "Write the map as JSON and SVG, the completed matrix, and other rooms with the same"
                    + " distances. Several files get a subfolder each.")
    private @Nullable Path out;

    @Mixin
    private Output output;

    @Override
    public Integer call() throws IOException {
        SolveOptions options = plainOptions();
        return new Batch(files, SolveCommand::nameOf, out, output).run((path, name, outFolder) -> {
            Solved solved = solve(path, name, options);
            String heading = files.size() > 1 ? "file: " + path + "\n" : "";
            output.result(solved::json, () -> heading + solved.text());
            if (outFolder != null) {
                OutFolder.prepare(outFolder, Solved.FILES);
                solved.writeTo(outFolder);
            }
        });
    }

    private SolveOptions plainOptions() {
        if (unlabelled && !normals.isEmpty()) {
            throw new InputException("--normal names a wall, but --unlabelled ranges have none; leave one out");
        }
        SolveOptions options = SolveOptions.of(dimension);
        options = sigma == null ? options : options.withSigma(sigma);
        options = robust ? options.withRobustLoss() : options;
        return rightAngles ? options.withRightAngles() : options;
    }

    private Solved solve(Path path, String name, SolveOptions plain) {
        DistanceFile file = new DistanceFile(path, output::warn);
        SolveOptions options = withPath(plain, file.ids());
        if (unlabelled) {
            List<double[]> ranges = file.unlabelled();
            return file.explained(() -> timed(name, () -> RangeSolver.solveUnlabelled(file.ids(), ranges, options)));
        }
        DistanceMatrix matrix = file.labelled();
        return file.explained(() -> {
            SolveOptions informed = withNormals(options, file);
            return timed(name, () -> RangeSolver.solve(matrix, informed));
        });
    }

    private SolveOptions withPath(SolveOptions plain, List<String> ids) {
        SolveOptions options = steps == null ? plain : plain.withSteps(StepsFile.read(steps, ids, stepSigma));
        return odometry == null ? options : options.withOdometry(Poses.read(odometry, ids, dimension, output::warn));
    }

    private SolveOptions withNormals(SolveOptions plain, DistanceFile file) {
        SolveOptions options = plain;
        for (String text : normals) {
            KnownNormal normal = KnownNormal.parse(text, dimension);
            options = options.withNormal(file.wall(normal.wall()), normal.outward());
        }
        return options;
    }

    private static Solved timed(String name, Supplier<RangeSolution> solver) {
        return Progress.during("solving " + name, () -> Solved.timing(solver));
    }

    private static String nameOf(Path file) {
        return String.valueOf(file.getFileName()).replaceFirst("(?<=[^.])\\.[^.]*$", "");
    }
}
