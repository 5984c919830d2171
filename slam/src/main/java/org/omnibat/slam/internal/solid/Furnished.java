package org.omnibat.slam.internal.solid;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;

/**
 * A closed room, with the other planes that pass for furniture in it.
 *
 * @param furniture each piece's face, as far as it was heard
 * @param nats the log-likelihood ratio of the echoes and the silences that all this predicts along the path
 */
public record Furnished(Solid room, List<Face> furniture, double nats) {
    /** A piece of furniture is no longer than this, and its face stands no further than this from a wall. */
    private static final double LONGEST_METRES = 1.7;

    private static final double DEEPEST_METRES = 1;

    /** It stands with its back to that wall, to within about 25°. */
    private static final double BACKING_COSINE = 0.9;

    /** A face hides the wall this far beyond where it was heard: the pings are some way apart. */
    private static final double SHADOW_METRES = 0.15;

    /** The odds against one more wall, and against one more piece of furniture. */
    private static final double WALL_NATS = 8;

    private static final double PIECE_NATS = 20;

    /** Furniture that was not heard may silence a wall too, so silence counts for less than an echo. */
    private static final double SILENCE_SHARE = 0.5;

    static Furnished of(Solid room, List<HeardWall> walls, List<Vector3> path) {
        List<Face> furniture = new ArrayList<>();
        double nats = 0;
        for (int wall = 0; wall < walls.size(); wall++) {
            HeardWall piece = walls.get(wall);
            if (!new Furnished(room, furniture, 0).accountsFor(wall) && fits(piece, room)) {
                Vector3 margin = piece.plane().along().times(SHADOW_METRES);
                furniture.add(new Face(
                        wall,
                        piece.plane(),
                        List.of(piece.start().minus(margin), piece.end().plus(margin))));
                nats += Math.max(0, piece.total() - PIECE_NATS);
            }
        }
        Furnished furnished = new Furnished(room, furniture, 0);
        for (Face face : room.faces()) {
            nats += furnished.natsOf(face, walls.get(face.wall()).nats(), path) - WALL_NATS;
        }
        return new Furnished(room, List.copyOf(furniture), nats);
    }

    public boolean isAudible(Face face, Vector3 from) {
        return room.isAudible(face, from) && !isShadowed(face, from);
    }

    /** Whether a heard wall is among the walls or the furniture. */
    public boolean accountsFor(int wall) {
        return Stream.concat(room.faces().stream(), furniture.stream()).anyMatch(face -> face.wall() == wall);
    }

    private static boolean fits(HeardWall piece, Solid room) {
        Vector3 middle = piece.middle();
        return piece.start().distanceTo(piece.end()) < LONGEST_METRES
                && room.contains(middle)
                && room.faces().stream()
                        .anyMatch(face -> face.plane().cosineTo(piece.plane()) > BACKING_COSINE
                                && Math.abs(face.plane().distanceFrom(middle)) < DEEPEST_METRES
                                && face.isAbreastOf(middle));
    }

    private boolean isShadowed(Face face, Vector3 from) {
        return furniture.stream()
                .anyMatch(piece -> piece.blocks(from, face.plane().foot(from)));
    }

    private double natsOf(Face face, double[] nats, List<Vector3> path) {
        double sum = 0;
        for (int i = 0; i < path.size(); i++) {
            if (nats[i] != 0 && room.isAudible(face, path.get(i))) {
                sum += nats[i] > 0 ? nats[i] : isShadowed(face, path.get(i)) ? 0 : SILENCE_SHARE * nats[i];
            }
        }
        return sum;
    }
}
