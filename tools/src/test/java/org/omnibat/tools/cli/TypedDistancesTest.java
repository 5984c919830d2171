package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Files of distances as people type them. */
class TypedDistancesTest {
    private static final double[][] METRES = {{1, 1, 3.4}, {1, 2, 2.6}, {2, 1, 2.8}, {2, 2, 2}, {2.5, 1.5, 2.1}};
    private static final String CLEAN = "ping,east,north,slant";

    @TempDir
    Path folder;

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ping,east (ft),north (ft),slant (ft)                  | 0.3048
            ping,east_in,north_in,slant_in                        | 0.0254
            ping,east [Feet],north in inches,slant/mm             | 0.3048 0.0254 0.001
            ping,east (in cm),northMm,slant {yd}                  | 0.01 0.001 0.9144
            ping,east（ft）,north（ft）,slant（ft）                  | 0.3048
            ping,ft_east,inches north,"slant (laser, yd)"         | 0.3048 0.0254 0.9144
            point,east,north,slant                                | 1
            Name,Bob~~Waypoint,east,north,slant                   | 1
            ping,east,north,slant~,-,-,-                          | 1
            ping,east,north,slant~unit,ft,[mm],m                  | 0.3048 0.001 1
            """)
    void givesTheSameRoomAsInMetres(String header, String units) throws IOException {
        double[] sizes =
                Arrays.stream(units.split(" ")).mapToDouble(Double::parseDouble).toArray();
        JsonNode clean = walls(solve(CLEAN, 1));

        JsonNode typed = walls(solve(header.replace('~', '\n'), sizes));

        assertEquals(List.of("east", "north", "slant"), typed.findValuesAsText("id"));
        for (int wall = 0; wall < clean.size(); wall++) {
            assertEquals(
                    clean.get(wall).get("offset").asDouble(),
                    typed.get(wall).get("offset").asDouble(),
                    1e-6);
        }
    }

    @Test
    void whatCannotBeMetresIsRefusedWithHowToSaySo() throws IOException {
        solve(CLEAN, 0.001).assertFailed(2, "look like millimetres", "\"east (mm)\"");
        solve(CLEAN, 0.01).assertFailed(2, "look like centimetres");
        assertEquals(0, solve("ping,east (m),north (m),slant (m)", 0.01).status());
    }

    @Test
    void feetAreNeverSilentlyReadAsMetres() throws IOException {
        solve("ping,east (ft),north,slant", 0.3048).assertFailed(2, "\"north\" names no unit");
        assertTrue(solve("Distances in feet\n" + CLEAN, 0.3048).err().contains("the title speaks of feet"));
        assertTrue(solve("ping,a (pies),b (pies),c (pies)", 0.3048).err().contains("no unit that omnibat knows"));
        solveText(CLEAN + ",unit\np0,1,2,3,ft\n").assertFailed(2, "column 5", "north (ft)");
        solveText(CLEAN + "\np0,1,2,3 ft\n").assertFailed(2, "column 4", "not a number");
    }

    @Test
    void aUnitCountsInTheMiddleOfAName() throws IOException {
        JsonNode clean = walls(solve(CLEAN, 1));

        JsonNode typed = walls(solve("ping,east (ft) laser,north_feet_raw,slant [mm] tape", 0.3048, 0.3048, 0.001));

        assertEquals(List.of("east laser", "north_raw", "slant tape"), typed.findValuesAsText("id"));
        assertEquals(
                clean.get(1).get("offset").asDouble(),
                typed.get(1).get("offset").asDouble(),
                1e-6);
    }

    @Test
    void aNameThatEndsLikeAUnitIsKept() throws IOException {
        assertEquals(
                List.of("wall_l", "wall_m", "wall_s"),
                walls(solve("ping,wall_l,wall_m,wall_s", 1)).findValuesAsText("id"));
    }

    @Test
    void aMetricTableKeepsTheIdsOfTheFirstRelease() throws IOException {
        assertEquals(
                List.of("east_mm", "north_cm", "slant_m"),
                walls(solve("ping,east_mm,north_cm,slant_m", 0.001, 0.01, 1)).findValuesAsText("id"));
        assertEquals(
                List.of("east", "north", "slant (metres)"),
                walls(solve("ping,east (mm),north [cm],slant (metres)", 0.001, 0.01, 1))
                        .findValuesAsText("id"));
    }

    @Test
    void sigmaMayHaveAUnit() throws IOException {
        solve(CLEAN, 1);
        Path file = folder.resolve("d.csv");

        assertTrue(Invocation.of("solve", file, "--dimension", 2, "--sigma", "1.5cm")
                .out()
                .contains("sigma: 0.0150 m"));
        Invocation.of("solve", file, "--dimension", 2, "--sigma", "small").assertFailed(2, "--sigma", "as 1cm");
    }

    @Test
    void aBadFileDoesNotStopTheOthers() throws IOException {
        solve(CLEAN, 1);

        Invocation run =
                Invocation.of("solve", folder.resolve("gone.csv"), folder.resolve("d.csv"), "--dimension", 2, "--json");

        assertEquals(
                List.of(2L, 1L, 1L),
                List.of(
                        (long) run.status(),
                        run.out().lines().count(),
                        run.err().lines().count()));
    }

    private Invocation solve(String header, double... metresPerUnit) throws IOException {
        StringBuilder text = new StringBuilder(header);
        for (int row = 0; row < METRES.length; row++) {
            text.append("\np").append(row);
            for (int wall = 0; wall < METRES[row].length; wall++) {
                text.append(',').append(METRES[row][wall] / metresPerUnit[wall % metresPerUnit.length]);
            }
        }
        return solveText(text.toString());
    }

    private Invocation solveText(String text) throws IOException {
        return Invocation.of("solve", Files.writeString(folder.resolve("d.csv"), text), "--dimension", 2, "--json");
    }

    private static JsonNode walls(Invocation run) throws IOException {
        assertEquals(new Invocation(0, run.out(), ""), run);
        return new ObjectMapper().readTree(run.out()).get("walls");
    }
}
