package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.SurveyFiles;

class LibraryExampleTest {
    private static final String LIBRARIES =
            ".*/(omnibat-)?(dsp|slam)/.*|.*/(JTransforms|JLargeArrays|ejml-\\w+|jts-core)/.*";

    @Test
    void theJavaExampleMapsARoomWithOnlyTheTwoLibraries(@TempDir Path folder) throws Exception {
        SimulatedSurvey survey = Simulator.survey(Family.RECTANGLE, 1, List.of(), null);
        SurveyFiles.write(survey, folder, () -> {});

        Process example = new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-Duser.language=en",
                        "-cp",
                        libraryPath(),
                        "../docs/examples/MapSurvey.java",
                        folder.toString(),
                        String.valueOf(survey.celsius()),
                        String.valueOf(survey.speakerMicMetres()))
                .redirectErrorStream(true)
                .start();
        String output = new String(example.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

        assertEquals(0, example.waitFor(), output);
        assertEquals("UNIQUE", output.lines().findFirst().orElseThrow());
        double[] offsets = output.lines()
                .skip(1)
                .mapToDouble(line -> Double.parseDouble(line.split(" ", -1)[2]))
                .sorted()
                .toArray();
        assertArrayEquals(trueOffsets(folder), offsets, 0.03, output);
    }

    private static double[] trueOffsets(Path folder) throws Exception {
        return new ObjectMapper()
                .readTree(folder.resolve("truth.json").toFile())
                .get("walls")
                .valueStream()
                .mapToDouble(wall -> wall.get("offset").asDouble())
                .sorted()
                .toArray();
    }

    private static String libraryPath() {
        return Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
                .filter(entry -> entry.matches(LIBRARIES))
                .collect(Collectors.joining(File.pathSeparator));
    }
}
