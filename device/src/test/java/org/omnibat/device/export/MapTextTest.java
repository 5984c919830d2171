package org.omnibat.device.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.device.export.Maps.at;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;

class MapTextTest {
    @Test
    void aFlatIsListedRoomByRoom() {
        List<String> lines =
                MapText.of(Flat.SQUARE.map(Status.PARTIAL), Flat.NAMES).lines().toList();

        for (String line : List.of(
                "map: 6 rooms (5 closed), 25 walls, 168 waypoints, floor about 65 m², 2.50 m high",
                "room: Kitchen (r2): 3.440 m ±16 mm × 2.800 m ±12 mm, 9.63 m² ±0.11 m², ceiling 2.20 m above the device",
                "  w0: 4.620 m ±16 mm from (0.00, 0.00) to (4.62, 0.00)",
                "room: r5: about 3.4 × 2.9 m, about 10 m², not closed",
                "  w23: at least 3.42 m from (1.20, 5.42) to (4.62, 5.42)",
                "doorway: d0: from (4.68, 1.00) to (4.68, 1.85)",
                "obstacle: o2: at (2.20, 4.60)",
                "tentative wall: t0: from (4.62, 8.30) to (1.20, 8.30)",
                "warning: odometry-frozen: The position stood still from ping-041. Check the encoders' cable.",
                "next: Room r5: Drive on towards the open side.")) {
            assertTrue(lines.contains(line), line + " is not in\n" + String.join("\n", lines));
        }
    }

    @Test
    void theBriefFormHasTheRoomsAndTheAdviceButNoWalls() {
        String text = MapText.brief(Flat.SQUARE.map(Status.PARTIAL));

        assertTrue(text.contains("\nroom: r2: 3.440 m ±16 mm × 2.800 m ±12 mm, 9.63 m² ±0.11 m²\n"), text);
        assertTrue(text.endsWith("next: Room r5: Drive on towards the open side."), text);
        assertFalse(text.contains("w0"), text);
    }

    @Test
    void planesHaveTheirMarginOnTheirDistanceFromThePath() {
        RoomMap solved = Maps.map(Status.UNIQUE, 2, Maps.walls(Maps.lShape()), List.of(at(1, 1), at(2, 1.5)));

        assertEquals(
                "  w0: 6.00 m from (0.00, 0.00) to (6.00, 0.00); 1.250 m ±4 mm from the middle of the path",
                MapText.of(solved).lines().toList().get(2));
    }

    @ParameterizedTest
    @EnumSource(names = {"AMBIGUOUS", "INSUFFICIENT"})
    void aPlanThatMayBeTheWrongOneClaimsNoMargin(Status status) {
        for (RoomMap map :
                List.of(Flat.SQUARE.map(status), Maps.map(status, 2, Maps.walls(Maps.lShape()), Maps.lPath()))) {
            assertFalse(MapText.of(map).contains("±"));
            assertFalse(MapPicture.svg(map).contains("±"));
        }
    }

    @ParameterizedTest
    @CsvSource({
        "0, 4.623 m ±1 mm",
        "0.008, 4.623 m ±16 mm",
        "0.05, 4.623 m ±98 mm",
        "0.06, 4.62 m ±0.12 m",
        "Infinity, 4.62 m"
    })
    void aMarginIsThe95PercentIntervalAndNeverNothing(double sigma, String words) {
        assertEquals(words, Figures.length(4.6231, sigma));
    }

    @Test
    void aNameCannotStartALineOrCommandTheTerminal() {
        String text = MapText.of(Flat.SQUARE.map(Status.PARTIAL), Map.of("r0", "50%s\nstatus: unique\033[2J"));

        assertTrue(text.contains("room: 50%s status: unique [2J (r0): "), text);
    }
}
