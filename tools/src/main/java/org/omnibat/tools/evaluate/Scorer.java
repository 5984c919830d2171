package org.omnibat.tools.evaluate;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import org.omnibat.slam.Frame;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.tools.evaluate.Score.WallError;
import org.omnibat.tools.sim.HomeTruth;
import org.omnibat.tools.sim.Truth;
import org.omnibat.tools.sim.Truth.TrueWall;

/** Compares a map with the truth, whatever the frames of the two. */
public final class Scorer {
    private static final double MATCH_COSINE = Math.cos(Math.toRadians(5));
    private static final double MATCH_METRES = 0.10;
    private static final double CORNER_METRES = 0.25;
    private static final int FEWEST_WAYPOINTS = 3;

    private final RoomMap map;
    private final Truth truth;
    private final List<Waypoint> placed;
    private final List<TrueWall> required;

    private Scorer(RoomMap map, Truth truth) {
        this.map = map;
        this.truth = truth;
        placed = map.waypoints().stream()
                .filter(waypoint -> truth.waypoints().containsKey(waypoint.id()))
                .toList();
        required = truth.walls().stream().filter(TrueWall::required).toList();
    }

    public static Score score(RoomMap map, Truth truth) {
        return new Scorer(map, inFrameOf(map, truth)).score();
    }

    /** The truth laid over a map by the waypoints, and mirrored if that helps and the map's frame is free. */
    public static Truth inFrameOf(RoomMap map, Truth truth) {
        Scorer scorer = new Scorer(map, truth);
        if (!scorer.isComparable()) {
            return truth;
        }
        List<Vector3> mapped = scorer.placed.stream().map(Waypoint::position).toList();
        RigidMotion motion = RigidMotion.between(scorer.truePath(), mapped, map.dimension(), map.frame() == Frame.FREE);
        Map<String, Vector3> waypoints = new LinkedHashMap<>(truth.waypoints());
        waypoints.replaceAll((id, place) -> motion.move(place));
        List<TrueWall> walls =
                truth.walls().stream().map(wall -> moved(wall, motion)).toList();
        HomeTruth home = truth.home();
        return new Truth(
                truth.dimension(),
                truth.height(),
                walls,
                waypoints,
                truth.spoiled(),
                home == null ? null : home.moved(motion::move));
    }

    /** Root mean square in metres, or NaN when too few waypoints are placed. */
    static double pathError(RoomMap map, Truth truth) {
        Scorer scorer = new Scorer(map, inFrameOf(map, truth));
        return scorer.isComparable() ? scorer.pathError() : Double.NaN;
    }

    private boolean isComparable() {
        return placed.size() >= FEWEST_WAYPOINTS && map.dimension() == truth.dimension();
    }

    private Score score() {
        double sharePlaced = (double) placed.size() / truth.waypoints().size();
        if (!isComparable()) {
            return new Score(map.status(), required.size(), List.of(), 0, Double.NaN, sharePlaced, false);
        }
        List<TrueWall> unmatched = new ArrayList<>(truth.walls());
        List<WallError> found = new ArrayList<>();
        for (Wall wall : map.walls()) {
            Optional<TrueWall> match = matchOf(wall, unmatched);
            match.ifPresent(unmatched::remove);
            match.filter(TrueWall::required).ifPresent(trueWall -> found.add(errorOf(wall, trueWall)));
        }
        int falseWalls = map.walls().size() - (truth.walls().size() - unmatched.size());
        return new Score(map.status(), required.size(), found, falseWalls, pathError(), sharePlaced, isOutlined());
    }

    private static TrueWall moved(TrueWall wall, RigidMotion motion) {
        Vector3 normal = motion.turn(wall.normal());
        double offset = wall.offset() + normal.dot(motion.move(Vector3.ZERO));
        List<Vector3> corners = wall.corners().stream().map(motion::move).toList();
        return new TrueWall(normal, offset, corners, wall.heard(), wall.required());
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
        Vector3 centre = RigidMotion.centreOf(truePath());
        double offset = wall.distanceFrom(centre) - trueWall.asWall().distanceFrom(centre);
        double angle = wall.normal().cross(trueWall.normal()).length();
        return new WallError(metres, Math.abs(offset) / wall.offsetSigma(), angle / wall.angleSigma());
    }

    private double pathError() {
        double squares = placed.stream()
                .mapToDouble(waypoint -> Math.pow(waypoint.position().distanceTo(truePlace(waypoint)), 2))
                .sum();
        return Math.sqrt(squares / placed.size());
    }

    private boolean isOutlined() {
        List<Vector3> corners =
                map.walls().stream().flatMap(wall -> wall.corners().stream()).toList();
        return !corners.isEmpty()
                && required.stream()
                        .flatMap(wall -> wall.corners().stream())
                        .allMatch(corner -> corners.stream().anyMatch(near -> near.distanceTo(corner) < CORNER_METRES));
    }

    private List<Vector3> truePath() {
        return placed.stream().map(this::truePlace).toList();
    }

    private Vector3 truePlace(Waypoint waypoint) {
        return Objects.requireNonNull(truth.waypoints().get(waypoint.id()));
    }
}
