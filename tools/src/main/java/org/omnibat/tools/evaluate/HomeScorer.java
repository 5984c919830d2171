package org.omnibat.tools.evaluate;

import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.omnibat.slam.Obstacle;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.tools.evaluate.HomeScore.Doorways;
import org.omnibat.tools.evaluate.HomeScore.RoomMatch;
import org.omnibat.tools.evaluate.HomeScore.TrueSize;
import org.omnibat.tools.sim.HomeTruth;
import org.omnibat.tools.sim.HomeTruth.TrueDoorway;
import org.omnibat.tools.sim.HomeTruth.TrueRoom;
import org.omnibat.tools.sim.Truth;
import org.omnibat.tools.sim.home.Box;

/** Compares a map's floor plan with the truth of a home, whatever the frames of the two. */
public final class HomeScorer {
    /** A wall or an obstacle is real within this distance of a true surface. */
    private static final double NEAR_METRES = 0.10;

    private static final double LEAST_OVERLAP = 0.85;
    private static final double SAME_DOORWAY_METRES = 0.35;

    private HomeScorer() {}

    /** The truth must be that of a home. */
    public static HomeScore score(RoomMap map, Truth truth) {
        HomeTruth home = Objects.requireNonNull(Scorer.inFrameOf(map, truth).home());
        List<List<Vector3>> toured = home.rooms().stream()
                .filter(TrueRoom::toured)
                .map(room -> Shapes.ring(room.outline().corners()))
                .toList();
        List<List<Vector3>> walls = map.walls().stream()
                .map(Wall::corners)
                .filter(corners -> corners.size() == 2)
                .toList();
        Predicate<Vector3> isReal = Shapes.near(surfacesOf(home), NEAR_METRES);
        List<Obstacle> obstacles = map.plan().obstacles();
        return new HomeScore(
                map.status(),
                toured.size(),
                map.plan().rooms().stream().map(room -> match(room, home)).toList(),
                Shapes.share(toured, Shapes.near(walls, NEAR_METRES)),
                Shapes.share(walls, isReal),
                doorways(map, home),
                obstacles.size(),
                obstacles.stream()
                        .mapToDouble(obstacle -> Shapes.share(List.of(obstacle.points()), isReal))
                        .sum(),
                Scorer.pathError(map, truth));
    }

    private static List<List<Vector3>> surfacesOf(HomeTruth home) {
        return Stream.concat(
                        home.rooms().stream().map(TrueRoom::outline),
                        home.solids().stream().map(Box::footprint))
                .map(outline -> Shapes.ring(outline.corners()))
                .toList();
    }

    private static RoomMatch match(Room room, HomeTruth home) {
        Geometry mapped = Shapes.polygon(room.outline());
        for (int i = 0; i < home.rooms().size(); i++) {
            TrueRoom candidate = home.rooms().get(i);
            Geometry actual = Shapes.polygon(candidate.outline().corners());
            if (Shapes.overlap(mapped, actual) >= LEAST_OVERLAP) {
                Coordinate[] box =
                        MinimumAreaRectangle.getMinimumRectangle(actual).getCoordinates();
                double one = box[0].distance(box[1]);
                double other = box[1].distance(box[2]);
                return new RoomMatch(
                        room,
                        new TrueSize(
                                i, candidate.toured(), Math.max(one, other), Math.min(one, other), actual.getArea()));
            }
        }
        return new RoomMatch(room, null);
    }

    private static Doorways doorways(RoomMap map, HomeTruth home) {
        List<Vector3> mapped = map.plan().doorways().stream()
                .map(doorway -> doorway.from().plus(doorway.to()).times(0.5))
                .toList();
        List<Vector3> all = home.doorways().stream().map(TrueDoorway::centre).toList();
        List<Vector3> driven = home.doorways().stream()
                .filter(TrueDoorway::driven)
                .map(TrueDoorway::centre)
                .toList();
        return new Doorways(driven.size(), countNear(driven, mapped), mapped.size() - countNear(mapped, all));
    }

    private static int countNear(List<Vector3> places, List<Vector3> others) {
        return (int) places.stream()
                .filter(place -> others.stream().anyMatch(other -> other.distanceTo(place) < SAME_DOORWAY_METRES))
                .count();
    }
}
