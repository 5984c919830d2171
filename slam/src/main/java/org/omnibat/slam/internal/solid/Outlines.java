package org.omnibat.slam.internal.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/** Joins upright walls end to end into floor plans, convex or not. */
final class Outlines {
    /** A chance echo can make a wall seem this much longer than it is. */
    private static final double OVERRUN_METRES = 0.45;

    /** No wall is taken to go on further than this beyond what was heard of it. */
    private static final double LONGEST_UNHEARD_METRES = 12;

    /** Walls within about 6° of parallel give no usable corner. */
    private static final double LEAST_TURN_RADIANS = 0.1;

    /** Bounds the search in a place of very many walls. */
    private static final int MOST_TRIES = 20_000;

    private final List<HeardWall> walls;
    private final List<Vector3> path;
    private final Plane slice;
    private final List<List<Joint>> joints = new ArrayList<>();
    private final List<List<Integer>> found = new ArrayList<>();
    private int tries;

    /** A wall could give way to the wall {@code next}, turning left by {@code radians}. */
    private record Joint(int next, double radians) {}

    private Outlines(List<HeardWall> walls, List<Vector3> path, Plane slice) {
        this.walls = walls;
        this.path = path;
        this.slice = slice;
        for (HeardWall wall : walls) {
            joints.add(IntStream.range(0, walls.size())
                    .filter(next -> corner(wall, walls.get(next), slice).isPresent())
                    .mapToObj(next ->
                            new Joint(next, turn(wall.plane(), walls.get(next).plane())))
                    .toList());
        }
    }

    /** Every counter-clockwise ring of walls that does not cross itself or the path, in a level slice of the room. */
    static List<List<Integer>> rings(List<HeardWall> walls, List<Vector3> path, Plane slice) {
        Outlines outlines = new Outlines(walls, path, slice);
        for (int first = 0; first < walls.size(); first++) {
            outlines.extend(new ArrayList<>(List.of(first)), 0);
        }
        return outlines.found;
    }

    /** The faces of a ring, from corner to corner within the slice. */
    static List<Face> faces(List<Integer> ring, List<HeardWall> walls, Plane slice) {
        List<Face> faces = new ArrayList<>();
        int size = ring.size();
        for (int i = 0; i < size; i++) {
            Plane before = walls.get(ring.get((i + size - 1) % size)).plane();
            Plane plane = walls.get(ring.get(i)).plane();
            Plane after = walls.get(ring.get((i + 1) % size)).plane();
            faces.add(new Face(
                    ring.get(i),
                    plane,
                    List.of(Plane.meeting(before, plane, slice), Plane.meeting(plane, after, slice))));
        }
        return faces;
    }

    /** Where one wall could end and the next begin, given what was heard of both. */
    static Optional<Vector3> corner(HeardWall wall, HeardWall next, Plane slice) {
        Plane from = wall.plane();
        Plane to = next.plane();
        if (!from.isUpright() || !to.isUpright() || Math.abs(Math.sin(turn(from, to))) < LEAST_TURN_RADIANS) {
            return Optional.empty();
        }
        Vector3 corner = Plane.meeting(from, to, slice);
        boolean reaches = canReach(from.along().dot(corner.minus(wall.end())))
                && canReach(to.along().dot(next.start().minus(corner)));
        return reaches ? Optional.of(corner) : Optional.empty();
    }

    private static double turn(Plane from, Plane to) {
        return Math.atan2(from.normal().cross(to.normal()).z(), from.cosineTo(to));
    }

    private static boolean canReach(double unheardMetres) {
        return unheardMetres > -OVERRUN_METRES && unheardMetres < LONGEST_UNHEARD_METRES;
    }

    /** A ring is built from its lowest index, so that it is found once. */
    private void extend(List<Integer> ring, double turned) {
        for (Joint joint : joints.get(ring.get(ring.size() - 1))) {
            if (++tries > MOST_TRIES) {
                return;
            }
            if (joint.next() == ring.get(0)) {
                if (Math.abs(turned + joint.radians() - 2 * Math.PI) < Math.PI && isClear(faces(ring, walls, slice))) {
                    found.add(List.copyOf(ring));
                }
            } else if (joint.next() > ring.get(0) && !ring.contains(joint.next())) {
                ring.add(joint.next());
                extend(ring, turned + joint.radians());
                ring.remove(ring.size() - 1);
            }
        }
    }

    private boolean isClear(List<Face> faces) {
        for (int i = 0; i < faces.size(); i++) {
            Face face = faces.get(i);
            if (face.plane()
                            .along()
                            .dot(face.corners().get(1).minus(face.corners().get(0)))
                    <= 0) {
                return false;
            }
            for (int j = i + 2; j < faces.size() - (i == 0 ? 1 : 0); j++) {
                if (face.blocks(
                        faces.get(j).corners().get(0), faces.get(j).corners().get(1))) {
                    return false;
                }
            }
        }
        return path.stream().allMatch(new Solid(faces)::contains);
    }
}
