package org.omnibat.slam.ranges;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;

/** The paper's two lemmas, as properties of random rooms. */
class LemmasTest {
    private final Random random = new Random(2);

    @Test
    void rigidMotionsKeepEveryDistance() {
        for (int trial = 0; trial < 100; trial++) {
            TrueRoom room = TrueRoom.generic(2 + trial % 2, 6, 10, random);
            assertEquals(0, TrueRoom.rms(room.exact(), movedRigidly(room).exact()), 1e-12);
        }
    }

    @Test
    void equalDistancesImplyEqualOffsetsAndAZeroProductOnceCentred() {
        for (int trial = 0; trial < 30; trial++) {
            int dimension = 2 + trial % 2;
            TrueRoom room = trial % 3 == 0
                    ? TrueRoom.of(dimension, TrueRoom.spread(dimension, 6, random), 12, dimension - 1, random)
                    : TrueRoom.of(
                            dimension,
                            dimension == 2 ? TrueRoom.facing(0, 70, 180, 250) : TrueRoom.spread(3, 5, random),
                            12,
                            dimension,
                            random);
            RoomMap other = RangeSolver.solve(room.exact(), SolveOptions.of(dimension))
                    .equivalentRooms(1)
                    .get(0);
            TrueRoom twin = movedRigidly(new TrueRoom(
                    dimension,
                    other.walls(),
                    other.waypoints().stream().map(Waypoint::position).toList()));
            assertEquals(0, TrueRoom.rms(room.exact(), twin.exact()), 1e-5);
            assertEquals(0, largestProduct(centred(room), centred(twin)), 1e-4);
            assertArrayEquals(offsets(centred(room)), offsets(centred(twin)), 1e-5);
        }
    }

    @Test
    void onceCentredTheDistancesDifferByJustTheProduct() {
        for (int trial = 0; trial < 100; trial++) {
            TrueRoom room = centred(TrueRoom.generic(3, 6, 10, random));
            TrueRoom any = centred(TrueRoom.generic(3, 6, 10, random));
            double[] offsets = offsets(room);
            List<Wall> walls = IntStream.range(0, 6)
                    .mapToObj(k -> plane(any.walls().get(k), any.walls().get(k).normal(), offsets[k]))
                    .toList();
            TrueRoom other = new TrueRoom(3, walls, any.path());
            int row = random.nextInt(10);
            int wall = random.nextInt(6);
            assertEquals(
                    other.exact().get(row, wall) - room.exact().get(row, wall), product(room, other, row, wall), 1e-12);
        }
    }

    @Test
    void withoutCentringAPlainShiftBreaksTheSecondLemma() {
        TrueRoom room = TrueRoom.generic(2, 5, 10, random);
        TrueRoom shifted = shifted(room, new Vector3(1, 0, 0));
        assertEquals(0, TrueRoom.rms(room.exact(), shifted.exact()), 1e-12);
        assertTrue(largestProduct(room, shifted) > 0.5);
    }

    /** An entry of the paper's R₀ᵀN₀. */
    private static double product(TrueRoom first, TrueRoom second, int row, int wall) {
        return first.path().get(row).dot(first.walls().get(wall).normal())
                - second.path().get(row).dot(second.walls().get(wall).normal());
    }

    private static double largestProduct(TrueRoom first, TrueRoom second) {
        int walls = first.walls().size();
        return IntStream.range(0, first.path().size() * walls)
                .mapToDouble(cell -> Math.abs(product(first, second, cell / walls, cell % walls)))
                .max()
                .orElseThrow();
    }

    /** Every rotation and mirror image is a product of at most three reflections. */
    private TrueRoom movedRigidly(TrueRoom room) {
        TrueRoom moved = room;
        for (int left = 1 + random.nextInt(3); left > 0; left--) {
            Vector3 axis = TrueRoom.direction(random, room.dimension());
            UnaryOperator<Vector3> mirror = point -> point.minus(axis.times(2 * axis.dot(point)));
            moved = new TrueRoom(
                    room.dimension(),
                    moved.walls().stream()
                            .map(wall -> plane(wall, mirror.apply(wall.normal()), wall.offset()))
                            .toList(),
                    moved.path().stream().map(mirror).toList());
        }
        return shifted(moved, TrueRoom.direction(random, room.dimension()).times(10));
    }

    private static TrueRoom centred(TrueRoom room) {
        return shifted(
                room,
                room.path().stream()
                        .reduce(Vector3.ZERO, Vector3::plus)
                        .times(-1.0 / room.path().size()));
    }

    private static TrueRoom shifted(TrueRoom room, Vector3 shift) {
        return new TrueRoom(
                room.dimension(),
                room.walls().stream()
                        .map(wall -> plane(
                                wall,
                                wall.normal(),
                                wall.offset() + wall.normal().dot(shift)))
                        .toList(),
                room.path().stream().map(shift::plus).toList());
    }

    private static double[] offsets(TrueRoom room) {
        return room.walls().stream().mapToDouble(Wall::offset).toArray();
    }

    private static Wall plane(Wall named, Vector3 normal, double offset) {
        return new Wall(named.id(), normal, offset, 0, 0, List.of());
    }
}
