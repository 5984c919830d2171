package org.omnibat.tools.sim.room;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.SplittableRandom;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Vector3;

class ImageSourcesTest {
    private static final Vector3 APART = new Vector3(0.03, 0.04, 0.01);

    @Test
    void aShoeboxHasExactlyTheEchoesOfItsLatticeOfImages() {
        SplittableRandom random = new SplittableRandom(1);
        for (int trial = 0; trial < 20; trial++) {
            Room room = withoutScatterers(new RoomBuilder(Outline.rectangle(5, 4), random).build());
            Vector3 speaker = new Vector3(random.nextDouble(0.3, 4.7), random.nextDouble(0.3, 3.7), 0.3);

            double[] found = lengths(room, speaker);

            assertArrayEquals(lattice(new Vector3(5, 4, room.height()), speaker), found, 1e-9);
        }
    }

    @Test
    void aWallRoundTheCornerIsSilent() {
        Outline outline = Outline.through(List.of(at(0, 0), at(6, 0), at(6, 2), at(2, 2), at(2, 5), at(0, 5)));
        Room room = withoutScatterers(new RoomBuilder(outline, new SplittableRandom(1)).build());
        Face farEnd = room.faces().get(4);
        Vector3 inSameArm = new Vector3(0.7, 0.9, 0.3);
        Vector3 inOtherArm = new Vector3(4.3, 0.9, 0.3);

        assertTrue(room.isAudible(farEnd, inSameArm));
        assertTrue(hears(room, farEnd, inSameArm));
        assertFalse(room.isAudible(farEnd, inOtherArm));
        assertFalse(hears(room, farEnd, inOtherArm));
    }

    @Test
    void aCupboardHidesTheWallBehindIt() {
        Room room = new RoomBuilder(Outline.rectangle(5, 4), new SplittableRandom(2))
                .cupboard()
                .build();
        Outline base = room.obstacles().get(0);
        Vector3 outward = base.side(1).unit();
        Vector3 inFront =
                base.corner(2).plus(base.side(2).times(0.5)).plus(outward).plus(new Vector3(0, 0, 0.3));

        List<Face> facing = room.faces().stream()
                .filter(face -> face.plane().normal().dot(outward) < -0.99)
                .toList();

        assertEquals(2, facing.size());
        facing.forEach(face -> assertEquals(face.kind() == Face.Kind.FURNITURE, hears(room, face, inFront)));
    }

    @Test
    void leaningWallsStillCloseTheRoom() {
        SplittableRandom random = new SplittableRandom(3);
        for (int trial = 0; trial < 200; trial++) {
            Room room =
                    new RoomBuilder(Outlines.convex(random), random).leaning().build();
            Vector3 far = new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());

            assertFalse(room.isInSight(new Vector3(0, 0, 1), far.unit().times(50), null, null));
        }
    }

    private static boolean hears(Room room, Face face, Vector3 speaker) {
        double metres = face.plane().mirror(speaker).distanceTo(speaker.plus(APART));
        return Arrays.stream(lengths(room, speaker)).anyMatch(length -> Math.abs(length - metres) < 1e-9);
    }

    private static double[] lengths(Room room, Vector3 speaker) {
        return ImageSources.echoes(room, speaker, speaker.plus(APART)).stream()
                .mapToDouble(Arrival::metres)
                .sorted()
                .toArray();
    }

    private static double[] lattice(Vector3 size, Vector3 speaker) {
        List<Vector3> images = new ArrayList<>();
        for (int cell = 0; cell < 9 * 9 * 9; cell++) {
            int x = cell % 9 - 4;
            int y = cell / 9 % 9 - 4;
            int z = cell / 81 - 4;
            int order = Math.abs(x) + Math.abs(y) + Math.abs(z);
            if (order >= 1 && order <= 4) {
                images.add(new Vector3(
                        image(x, size.x(), speaker.x()),
                        image(y, size.y(), speaker.y()),
                        image(z, size.z(), speaker.z())));
            }
        }
        return images.stream()
                .mapToDouble(speaker.plus(APART)::distanceTo)
                .sorted()
                .toArray();
    }

    private static double image(int cell, double size, double place) {
        return cell * size + (cell % 2 == 0 ? place : size - place);
    }

    private static Room withoutScatterers(Room room) {
        return new Room(2, room.outline(), room.height(), room.faces(), List.of(), List.of(), room.reverberation());
    }

    private static Vector3 at(double x, double y) {
        return new Vector3(x, y, 0);
    }
}
