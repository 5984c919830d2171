package org.omnibat.slam.internal.solid;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

class SolidSearchTest {
    private static final double ECHO_NATS = 20;
    private static final double SILENCE_NATS = -2;

    private static final List<Vector3> L_SHAPE = List.of(at(0, 0), at(6, 0), at(6, 2), at(2, 2), at(2, 5), at(0, 5));
    private static final List<Vector3> BOX = List.of(at(0, 0), at(6, 0), at(6, 5), at(0, 5));
    private static final List<Vector3> PATH = List.of(at(5, 1), at(3, 0.5), at(1, 1), at(0.5, 3), at(1, 4));

    @Test
    void wallsAreJoinedIntoAnOutlineThatIsNotConvex() {
        Solid room = best(capped(wallsOf(L_SHAPE)));
        assertEquals(8, room.faces().size());
        for (Face face : room.faces().subList(0, 6)) {
            assertEquals(
                    0, face.corners().get(0).distanceTo(L_SHAPE.get(face.wall()).plus(new Vector3(0, 0, -1))), 1e-9);
        }
        assertTrue(room.contains(at(1, 4)));
        assertFalse(room.contains(at(4, 4)));
        assertFalse(room.contains(at(-1, -0.5)));
    }

    @Test
    void aWallIsAudibleOnlyFromBeforeItAndAbreastOfIt() {
        Solid room = best(capped(wallsOf(L_SHAPE)));
        assertEquals(List.of(0, 1, 2, 5, 6, 7), audibleFrom(room, at(5, 1)));
        assertEquals(List.of(0, 1, 4, 5, 6, 7), audibleFrom(room, at(1, 1)));
        assertEquals(List.of(0, 3, 4, 5, 6, 7), audibleFrom(room, at(1, 4)));
    }

    @Test
    void aWallThatIsMissingLeavesNoRoom() {
        assertEquals(List.of(), SolidSearch.rooms(capped(wallsOf(BOX).subList(0, 3)), PATH));
    }

    @Test
    void aRoomMustHoldTheWholePath() {
        List<Vector3> straying = new ArrayList<>(PATH);
        straying.set(0, at(7, 1));
        assertEquals(List.of(), SolidSearch.rooms(capped(wallsOf(BOX)), straying));
    }

    @Test
    void aSolidNeedsBothFloorAndCeiling() {
        List<HeardWall> walls = wallsOf(BOX);
        walls.add(heardEverywhere(Plane.of(new Vector3(0, 0, -1), 1)));
        assertEquals(List.of(), SolidSearch.rooms(walls, PATH));
        walls.add(heardEverywhere(Plane.of(new Vector3(0, 0, 1), 1.5)));
        Solid room = best(walls);
        assertEquals(List.of(0, 1, 2, 3, 4, 5), audibleFrom(room, at(3, 3)));
        assertFalse(room.contains(new Vector3(3, 3, 2)));
    }

    private static List<HeardWall> capped(List<HeardWall> upright) {
        List<HeardWall> walls = new ArrayList<>(upright);
        walls.add(heardEverywhere(Plane.of(new Vector3(0, 0, -1), 1)));
        walls.add(heardEverywhere(Plane.of(new Vector3(0, 0, 1), 1.5)));
        return walls;
    }

    private static Solid best(List<HeardWall> walls) {
        return SolidSearch.rooms(walls, PATH).get(0).room();
    }

    private static List<Integer> audibleFrom(Solid room, Vector3 place) {
        return room.faces().stream()
                .filter(face -> room.isAudible(face, place))
                .map(Face::wall)
                .sorted()
                .toList();
    }

    /** Each is heard but for a tenth at either end. */
    private static List<HeardWall> wallsOf(List<Vector3> corners) {
        List<HeardWall> walls = new ArrayList<>();
        for (int i = 0; i < corners.size(); i++) {
            Vector3 from = corners.get(i);
            Vector3 way = corners.get((i + 1) % corners.size()).minus(from);
            Vector3 normal = way.unit().turned(-Math.PI / 2);
            Plane plane = Plane.of(normal, normal.dot(from));
            double[] nats = PATH.stream()
                    .mapToDouble(place -> way.dot(place.minus(from)) / way.dot(way))
                    .map(share -> share > 0 && share < 1 ? ECHO_NATS : SILENCE_NATS)
                    .toArray();
            List<Vector3> heardFrom = List.of(from.plus(way.times(0.1)), from.plus(way.times(0.9)));
            walls.add(new HeardWall(
                    plane, nats, Arrays.stream(nats).filter(one -> one > 0).sum(), heardFrom));
        }
        return walls;
    }

    private static HeardWall heardEverywhere(Plane plane) {
        double[] nats = new double[PATH.size()];
        Arrays.fill(nats, ECHO_NATS);
        return new HeardWall(plane, nats, Arrays.stream(nats).sum(), PATH);
    }

    private static Vector3 at(double x, double y) {
        return new Vector3(x, y, 0);
    }
}
