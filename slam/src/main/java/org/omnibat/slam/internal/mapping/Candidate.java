package org.omnibat.slam.internal.mapping;

import java.util.List;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.room.Face;
import org.omnibat.slam.internal.room.Furnished;
import org.omnibat.slam.internal.room.HeardWall;
import org.omnibat.slam.internal.room.Room;
import org.omnibat.slam.internal.room.Route;

/**
 * The closed room that fits best, with what was heard of it.
 *
 * @param walls the estimate's walls in order, and then the mirror images that rival them
 * @param ranked every room that these can close, this one first
 */
record Candidate(Estimate estimate, List<Vector3> path, List<HeardWall> walls, List<Furnished> ranked) {
    /** Corners nearer to each other than this are the same. */
    static final double SAME_CORNER_METRES = 0.2;

    Furnished furnished() {
        return ranked.get(0);
    }

    Room room() {
        return furnished().room();
    }

    HeardWall wallOf(Face face) {
        return walls.get(face.wall());
    }

    Stream<Vector3> heardPoints(Face face) {
        return wallOf(face).heardFrom().stream().map(face.plane()::foot);
    }

    List<Face> facesAt(Vector3 corner) {
        return room().faces().stream()
                .filter(face -> face.corners().stream().anyMatch(own -> own.distanceTo(corner) < SAME_CORNER_METRES))
                .toList();
    }

    /** The echo of a square corner comes from the very edge, so it shows that both walls reach that far. */
    boolean shareEcho(Face one, Face other) {
        return estimate.scene
                .bounces()
                .contains(new Route(Math.min(one.wall(), other.wall()), Math.max(one.wall(), other.wall())));
    }
}
