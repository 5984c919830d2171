package org.omnibat.tools.sim.echo;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.home.Door;
import org.omnibat.tools.sim.home.Home;
import org.omnibat.tools.sim.home.HomeRoom;
import org.omnibat.tools.sim.home.Side;
import org.omnibat.tools.sim.room.Material;
import org.omnibat.tools.sim.room.Outline;

/** Two rooms of 5 by 4 m with perfect surfaces, and a door between them at x = 5. */
class HomeAcousticsTest {
    private static final double HEIGHT = 2.6;
    private static final double HEADROOM = 2.3;
    private static final Material MIRROR = new Material(1, 0, 0);
    private static final Door DOOR = new Door(new Vector3(5.06, 1.5, 0), new Vector3(5.06, 2.4, 0), 0, 1);
    private static final Box SOFA = box(0.05, 1, 0.8, 2, 0, 0.85);

    @Test
    void aWallEchoesDirectlyAndByTheCeilingAndACornerOfThreePlanesToo() {
        HomeAcoustics home = home();

        assertEquals(1, strength(home, 1.7, 1.3, 1.7), 0.1);
        assertEquals(1, strength(home, 1.7, 1.3, HEADROOM), 0.01);
        assertEquals(1, strength(home, 1.7, 1.3, Math.hypot(1.7, HEADROOM)), 0.1);
        assertEquals(1, strength(home, 1.7, 1.3, Math.hypot(Math.hypot(1.7, 1.3), HEADROOM)), 0.15);
    }

    @Test
    void aSofaHidesTheWallButNotItsCornerWithTheCeiling() {
        HomeAcoustics home = home(SOFA);

        assertEquals(1, strength(home, 2.1, 1.8, 1.25), 0.2);
        assertEquals(0, strength(home, 2.1, 1.8, 2.1), 0.2);
        assertEquals(1, strength(home, 2.1, 1.8, Math.hypot(2.1, HEADROOM)), 0.1);
    }

    @Test
    void aDoorwayLetsTheDirectSoundThroughAndTheWallOverItStillEchoes() {
        HomeAcoustics home = home();

        assertEquals(0, strength(home, 3.7, 1.9, 1.3), 0.2);
        assertEquals(1, strength(home, 3.7, 1.9, Math.hypot(1.3, HEADROOM)), 0.2);
        assertTrue(strength(home, 3.7, 1.9, 6.42) > 0.5);
        assertEquals(0, strength(home, 3.7, 0.5, 6.42), 0.05);
    }

    @Test
    void aLintelIsLoudOnlyFromBelow() {
        HomeAcoustics home = home(box(4.985, 1.5, 0.15, 0.9, 2.03, 2.09));

        assertEquals(0.5, strength(home, 5.06, 1.95, 1.73), 0.15);
        assertEquals(0, strength(home, 4.5, 1.95, Math.hypot(1.73, 0.485)), 0.08);
    }

    @Test
    void aPersonEchoes() {
        HomeAcoustics home = home().with(Box.person(new Pose(2.63, 1.3, 0, 0)));

        assertEquals(0, strength(home(), 1.7, 1.3, 0.8));
        assertEquals(0.4, strength(home, 1.7, 1.3, 0.8), 0.1);
    }

    /** What comes back from within 5 mm of a range, as a share of a perfect mirror's echo. */
    private static double strength(HomeAcoustics home, double x, double y, double range) {
        Vector3 device = new Vector3(x, y, HEIGHT - HEADROOM);
        Vector3 half = new Vector3(0.0003, 0.001, 0.0002);
        return home.echoes(device.minus(half), device.plus(half)).stream()
                .filter(echo -> Math.abs(echo.metres() / 2 - range) < 0.005)
                .mapToDouble(echo -> echo.amplitude() * echo.metres())
                .sum();
    }

    private static Box box(double x, double y, double length, double width, double bottom, double top) {
        return new Box(
                Box.Kind.FURNITURE,
                Outline.rectangle(length, width).placed(0, new Vector3(x, y, 0)),
                bottom,
                top,
                MIRROR);
    }

    private static HomeAcoustics home(Box... boxes) {
        return new HomeAcoustics(new Home(List.of(room(0, List.of(boxes)), room(5.12, List.of())), List.of(DOOR)));
    }

    private static HomeRoom room(double x, List<Box> boxes) {
        Outline outline = Outline.rectangle(5, 4).placed(0, new Vector3(x, 0, 0));
        HomeRoom.Contents contents = new HomeRoom.Contents(boxes, List.of(), List.of());
        return new HomeRoom(outline, Side.of(outline, List.of(DOOR)), HEIGHT, MIRROR, MIRROR, MIRROR, contents);
    }
}
