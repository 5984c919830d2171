package org.omnibat.slam.internal.solid;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/** Finds the closed rooms that heard walls could form, and ranks them by the echoes and silences that they predict. */
public final class SolidSearch {
    private static final Vector3 UP = new Vector3(0, 0, 1);

    /** The echo from the edge between two walls passes for that of a narrow face across it. */
    private static final double NARROWEST_METRES = 0.4;

    private final List<HeardWall> walls;
    private final List<Vector3> path;

    private SolidSearch(List<HeardWall> walls, List<Vector3> path) {
        this.walls = walls;
        this.path = path;
    }

    /** Best first. */
    public static List<Furnished> rooms(List<HeardWall> walls, List<Vector3> path) {
        SolidSearch search = new SolidSearch(walls, path);
        Stream<Solid> rooms = Stream.concat(search.convexSolid().stream(), search.cappedPlans());
        return rooms.map(search::furnished)
                .sorted(Comparator.comparingDouble(Furnished::nats).reversed())
                .toList();
    }

    private Furnished furnished(Solid room) {
        return Furnished.of(room, walls, path);
    }

    /** Starts from every plane that has the whole path before it, and leaves out those that do the room no good. */
    private Optional<Solid> convexSolid() {
        List<Integer> chosen = new ArrayList<>(surrounding().boxed().toList());

        Optional<Furnished> best = Polyhedra.convex(chosen, walls, path.get(0)).map(this::furnished);
        for (int at = chosen.size() - 1; at >= 0 && best.isPresent(); at--) {
            int left = chosen.remove(at);
            Optional<Furnished> without =
                    Polyhedra.convex(chosen, walls, path.get(0)).map(this::furnished);
            boolean sliver = best.get().room().faces().stream()
                    .anyMatch(face -> face.wall() == left && face.width() < NARROWEST_METRES);
            if (without.isPresent()
                    && (sliver || without.get().nats() >= best.get().nats())) {
                best = without;
            } else {
                chosen.add(at, left);
            }
        }
        return best.map(Furnished::room);
    }

    private Stream<Solid> cappedPlans() {
        Optional<Integer> floor = cap(-1);
        Optional<Integer> ceiling = cap(1);
        if (floor.isEmpty() || ceiling.isEmpty()) {
            return Stream.empty();
        }
        Plane slice =
                Plane.of(UP, path.stream().mapToDouble(Vector3::z).average().orElse(0));
        return Outlines.rings(walls, path, slice).stream()
                .map(ring -> Polyhedra.capped(ring, floor.get(), ceiling.get(), walls));
    }

    /** The plane below or above the path that was heard most. */
    private Optional<Integer> cap(int side) {
        return surrounding()
                .filter(wall -> !walls.get(wall).plane().isUpright()
                        && side * walls.get(wall).plane().normal().z() > 0)
                .boxed()
                .max(Comparator.comparingInt(wall -> walls.get(wall).heardFrom().size()));
    }

    private IntStream surrounding() {
        return IntStream.range(0, walls.size())
                .filter(wall ->
                        path.stream().allMatch(point -> walls.get(wall).plane().distanceFrom(point) > 0));
    }
}
