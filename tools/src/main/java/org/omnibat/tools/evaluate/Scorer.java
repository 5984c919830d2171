package org.omnibat.tools.evaluate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.omnibat.slam.Frame;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.tools.evaluate.Score.WallError;
import org.omnibat.tools.sim.Truth;
import org.omnibat.tools.sim.Truth.TrueWall;

/** Lays a map over the truth by its waypoints, mirrored if its frame is free, and then compares the walls. */
public final class Scorer {
    private static final double MATCH_COSINE = Math.cos(Math.toRadians(5));
    private static final double MATCH_METRES = 0.10;
    private static final double CORNER_METRES = 0.25;
    private static final int FEWEST_WAYPOINTS = 3;

    private final RoomMap map;
    private final Truth truth;
    private final List<TrueWall> required;
    private final List<Vector3> placed = new ArrayList<>();
    private final List<Vector3> actual = new ArrayList<>();

    private Scorer(RoomMap map, Truth truth) {
        this.map = map;
        this.truth = truth;
        required = truth.walls().stream().filter(TrueWall::required).toList();
        for (Waypoint waypoint : map.waypoints()) {
            Vector3 place = truth.waypoints().get(waypoint.id());
            if (place != null) {
                placed.add(waypoint.position());
                actual.add(place);
            }
        }
    }

    public static Score score(RoomMap map, Truth truth) {
        return new Scorer(map, truth).score();
    }

    private Score score() {
        double sharePlaced = (double) placed.size() / truth.waypoints().size();
        if (placed.size() < FEWEST_WAYPOINTS || map.dimension() != truth.dimension()) {
            return new Score(map.status(), required.size(), List.of(), 0, Double.NaN, sharePlaced, false);
        }
        RigidMotion motion = RigidMotion.between(placed, actual, map.dimension(), map.frame() == Frame.FREE);
        List<Wall> walls = map.walls().stream().map(wall -> moved(wall, motion)).toList();
        List<TrueWall> unmatched = new ArrayList<>(truth.walls());
        List<WallError> found = new ArrayList<>();
        for (Wall wall : walls) {
            Optional<TrueWall> match = matchOf(wall, unmatched);
            match.ifPresent(unmatched::remove);
            match.filter(TrueWall::required).ifPresent(trueWall -> found.add(errorOf(wall, trueWall)));
        }
        int falseWalls = walls.size() - (truth.walls().size() - unmatched.size());
        return new Score(
                map.status(), required.size(), found, falseWalls, pathError(motion), sharePlaced, isOutlinedBy(walls));
    }

    private static Wall moved(Wall wall, RigidMotion motion) {
        Vector3 normal = motion.turn(wall.normal());
        double offset = wall.offset() + normal.dot(motion.move(Vector3.ZERO));
        List<Vector3> corners = wall.corners().stream().map(motion::move).toList();
        return new Wall(wall.id(), normal, offset, wall.offsetSigma(), wall.angleSigma(), corners);
    }

    private static Optional<TrueWall> matchOf(Wall wall, List<TrueWall> candidates) {
        return candidates.stream()
                .filter(candidate -> wall.normal().dot(candidate.normal()) > MATCH_COSINE)
                .filter(candidate ->
                        Math.abs(wall.distanceFrom(RigidMotion.centreOf(candidate.corners()))) < MATCH_METRES)
                .max(Comparator.comparing(TrueWall::required));
    }

    private WallError errorOf(Wall wall, TrueWall trueWall) {
        double metres = trueWall.corners().stream()
                .mapToDouble(corner -> Math.abs(wall.distanceFrom(corner)))
                .average()
                .orElseThrow();
        Vector3 centre = RigidMotion.centreOf(actual);
        double offset = wall.distanceFrom(centre)
                - (trueWall.offset() - trueWall.normal().dot(centre));
        double angle = wall.normal().cross(trueWall.normal()).length();
        return new WallError(metres, Math.abs(offset) / wall.offsetSigma(), angle / wall.angleSigma());
    }

    private double pathError(RigidMotion motion) {
        double squares = 0;
        for (int i = 0; i < placed.size(); i++) {
            squares += Math.pow(motion.move(placed.get(i)).distanceTo(actual.get(i)), 2);
        }
        return Math.sqrt(squares / placed.size());
    }

    private boolean isOutlinedBy(List<Wall> walls) {
        List<Vector3> corners =
                walls.stream().flatMap(wall -> wall.corners().stream()).toList();
        return !corners.isEmpty()
                && required.stream()
                        .flatMap(wall -> wall.corners().stream())
                        .allMatch(corner -> corners.stream().anyMatch(near -> near.distanceTo(corner) < CORNER_METRES));
    }
}
