package org.omnibat.slam.internal.floorplan;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.internal.floorplan.ring.Polygons;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.geometry.Plane;

/** What the other rooms say of a ring. A partition that furniture hides on one side may be plain to hear on the other. */
public record Neighbours(List<FoundRoom> rooms) {
    public static final Neighbours NONE = new Neighbours(List.of());

    /** The faces of one partition are parallel to about 2°, and at most this far apart. */
    private static final double PARALLEL_COSINE = 0.9994;

    private static final double THICKEST_METRES = 0.3;

    /** A wall continues another when it is in line with it to this, and ends this near. */
    private static final double IN_LINE_METRES = 0.04;

    private static final double NEAR_METRES = 2.5;

    /** The other face vouches for places this far apart, on an overlap no shorter. */
    static final double STEP_METRES = 0.5;

    /** Rooms that share more floor than this, in square metres, overlap by more than their errors. */
    private static final double MOST_OVERLAP = 0.05;

    /** The places along a side behind which a trusted wall of another room stands. */
    DoubleStream along(int side, Ring ring) {
        Plane face = ring.plane(side);
        return trustedWalls()
                .filter(wall -> wall.plane().cosineTo(face) < -PARALLEL_COSINE
                        && wall.corners().stream()
                                .mapToDouble(face::distanceFrom)
                                .allMatch(metres -> metres < 0 && metres > -THICKEST_METRES))
                .flatMapToDouble(wall -> {
                    double start = Math.max(0, ring.along(side, wall.corners().get(1)));
                    double length = Math.min(
                                    ring.length(side),
                                    ring.along(side, wall.corners().get(0)))
                            - start;
                    int steps = (int) (length / STEP_METRES);
                    return IntStream.rangeClosed(0, steps > 0 ? steps : -1)
                            .mapToDouble(step -> start + length * step / steps);
                });
    }

    boolean standBehind(int side, Ring ring) {
        return along(side, ring).findAny().isPresent();
    }

    /** Whether a side is in line with a trusted wall of another room, as along the outside of a house. */
    boolean areInLineWith(int side, Ring ring) {
        Plane face = ring.plane(side);
        return trustedWalls()
                .anyMatch(wall -> wall.plane().cosineTo(face) > PARALLEL_COSINE
                        && wall.corners().stream()
                                .anyMatch(end -> Math.abs(face.distanceFrom(end)) < IN_LINE_METRES
                                        && ring.distanceFrom(end) < NEAR_METRES));
    }

    private Stream<FoundWall> trustedWalls() {
        return rooms.stream().flatMap(room -> room.walls().stream()).filter(FoundWall::trusted);
    }

    boolean overlap(Ring ring) {
        return FoundRoom.ringsOf(rooms).stream()
                .anyMatch(other -> !ring.isApartFrom(other) && Polygons.overlap(ring, other) > MOST_OVERLAP);
    }
}
