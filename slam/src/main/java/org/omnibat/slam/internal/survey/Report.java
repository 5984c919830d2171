package org.omnibat.slam.internal.survey;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Clearing;
import org.omnibat.slam.Doorway;
import org.omnibat.slam.FloorPlan;
import org.omnibat.slam.Frame;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Obstacle;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Pose;
import org.omnibat.slam.PredictedEcho;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.Room;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.acoustics.SoundSpeed;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.FoundWall;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.tracking.OdometryModel;
import org.omnibat.slam.internal.verdict.Verdict;

/** Writes the logbook out as a map, in the odometry's frame when there is one. */
public final class Report {
    /** A ping without odometry is placed when its position is known this well. */
    private static final double PLACED_METRES = 0.05;

    /** An echo this near to a wall's, beyond its own sigma, is that wall's. */
    private static final double RANGE_METRES = 0.005;

    /** With fewer walls than this, an outline says nothing of a room. */
    private static final int FEWEST_WALLS = 3;

    private final MapperOptions options;
    private final List<Entry> entries;
    private final List<Placement> placements;
    private final Estimate estimate;
    private final Verdict verdict;
    private final boolean hasOdometry;

    /** Whether the listed walls are trusted, rather than guesses. */
    private final boolean claims;

    private final double scaleSigma;

    /** The mapper's frame becomes the map's by moving {@code pivot} to the origin, and then by {@code frame}. */
    private final Vector3 pivot;

    private final Transform frame;

    /** In the order in which the robot entered them, with the ids of their walls; a wall that is not listed has none. */
    private final List<FoundRoom> rooms;

    private final IdentityHashMap<FoundWall, String> ids = new IdentityHashMap<>();

    /** {@code anchor} is where the first ping with odometry is in the mapper's frame, and {@code given} its odometry. */
    Report(
            MapperOptions options,
            List<Entry> entries,
            List<Placement> placements,
            @Nullable Pose anchor,
            Transform given,
            Estimate estimate,
            Verdict verdict) {
        this.options = options;
        this.entries = entries;
        this.placements = placements;
        this.estimate = estimate;
        this.verdict = verdict;
        hasOdometry = anchor != null;
        scaleSigma = SoundSpeed.relativeSigma(options);
        pivot = anchor == null ? Vector3.ZERO : anchor.position();
        frame = new Transform(given.shift(), given.yaw() - (anchor == null ? 0 : anchor.yaw()));
        rooms = estimate.rooms().stream()
                .sorted(Comparator.comparingInt(room -> room.keyframes()[0]))
                .toList();
        claims = verdict.status() == Status.PARTIAL || verdict.status() == Status.UNIQUE;
        rooms.stream()
                .flatMap(room -> room.walls().stream())
                .filter(wall -> wall.trusted() || !claims)
                .forEach(wall -> ids.put(wall, "w" + ids.size()));
    }

    public RoomMap map() {
        List<Waypoint> waypoints = new ArrayList<>();
        List<Rejection> rejected = new ArrayList<>();
        for (Entry entry : entries) {
            Waypoint waypoint = waypoint(entry);
            if (waypoint != null) {
                waypoints.add(waypoint);
            }
            if (entry.problem() != null) {
                rejected.add(new Rejection(entry.id(), entry.problem()));
            } else if (waypoint == null && !ids.isEmpty()) {
                rejected.add(new Rejection(entry.id(), "it has no odometry, and too few walls were heard to place it"));
            }
        }
        List<Wall> walls = new ArrayList<>();
        FloorPlan plan = plan(walls);
        double[] heights = rooms.stream()
                .mapToDouble(room -> room.ceiling().height())
                .filter(Double::isFinite)
                .sorted()
                .toArray();
        List<Advice> advice = verdict.advice().stream()
                .map(given -> new Advice(given.text(), given.goTo() == null ? null : inMap(given.goTo())))
                .toList();
        return new RoomMap(
                verdict.status(),
                options.dimension(),
                hasOdometry ? Frame.ODOMETRY : Frame.FREE,
                walls,
                waypoints,
                rejected,
                verdict.ambiguities(),
                advice,
                heights.length == 0 ? null : heights[heights.length / 2],
                drift(),
                plan,
                verdict.warnings());
    }

    /** Adds the listed walls to {@code walls} on the way. */
    private FloorPlan plan(List<Wall> walls) {
        List<Room> outlined = new ArrayList<>();
        List<Wall> tentative = new ArrayList<>();
        List<Obstacle> obstacles = new ArrayList<>();
        for (FoundRoom room : rooms) {
            FoundRoom.Shape shape = room.shape();
            String roomId = null;
            if (shape != null && room.walls().size() >= FEWEST_WALLS) {
                roomId = "r" + outlined.size();
                outlined.add(new Room(
                        roomId,
                        inMap(shape.outline()),
                        claims && room.isClosed(),
                        shape.length(),
                        shape.width(),
                        shape.area(),
                        room.ceiling().isHeard() ? room.ceiling().headroom() : null));
            }
            for (FoundWall wall : room.walls()) {
                String id = ids.get(wall);
                (id == null ? tentative : walls).add(wall(id == null ? "t" + tentative.size() : id, wall, roomId));
            }
            room.obstacles().stream()
                    .filter(any -> claims)
                    .forEach(face -> obstacles.add(new Obstacle("o" + obstacles.size(), inMap(face))));
        }
        List<Doorway> doorways = new ArrayList<>();
        verdict.doorways()
                .forEach(opening ->
                        doorways.add(new Doorway("d" + doorways.size(), inMap(opening.from()), inMap(opening.to()))));
        return new FloorPlan(
                outlined,
                doorways,
                obstacles,
                tentative,
                verdict.clearings().stream()
                        .map(clearing -> new Clearing(inMap(clearing.centre()), clearing.radius()))
                        .toList());
    }

    private Wall wall(String id, FoundWall wall, @Nullable String room) {
        Vector3 normal = wall.plane().normal().turned(frame.yaw());
        double distance = wall.plane().distanceFrom(pivot);
        return new Wall(
                id,
                normal,
                distance + normal.dot(frame.shift()),
                Math.hypot(wall.offsetSigma(), scaleSigma * distance),
                wall.angleSigma(),
                inMap(wall.corners()),
                wall.lengthSigma(),
                room);
    }

    private @Nullable OdometryDrift drift() {
        double[] biases = estimate.model().biases();
        return hasOdometry && (!ids.isEmpty() || options.mountOffset() != null)
                ? new OdometryDrift(
                        estimate.rescaled().scale(),
                        biases[OdometryModel.VEER],
                        estimate.model().mount())
                : null;
    }

    public @Nullable Waypoint latestWaypoint() {
        return waypoint(entries.get(entries.size() - 1));
    }

    private @Nullable Waypoint waypoint(Entry entry) {
        Placement placement = placements.get(entry.keyframe());
        double sigma = Math.hypot(placement.sigma(), entry.sigma());
        if (!entry.hasOdometry() && (ids.isEmpty() || !placement.firm() || sigma > PLACED_METRES)) {
            return null;
        }
        Pose pose = poseOf(entry);
        Map<String, Double> ranges = new LinkedHashMap<>(4);
        for (FoundWall wall : audibleFrom(pose.position())) {
            estimate.levelsAt(entry.keyframe())
                    .measure(entry.echoes(), wall.plane().distanceFrom(pose.position()), RANGE_METRES)
                    .ifPresent(metres -> ranges.put(Objects.requireNonNull(ids.get(wall)), metres));
        }
        return new Waypoint(
                entry.id(),
                inMap(pose.position()),
                entry.hasOdometry() ? Transform.wrapped(pose.yaw() + frame.yaw()) : null,
                Math.hypot(sigma, scaleSigma * pose.position().distanceTo(pivot)),
                ranges);
    }

    private Pose poseOf(Entry entry) {
        Pose keyframe = placements.get(entry.keyframe()).pose();
        return entry.offset() == null ? keyframe : Transform.of(keyframe).apply(entry.offset());
    }

    /** The walls' own echoes, and those by way of the floor, the ceiling or another wall. */
    public List<PredictedEcho> predictedEchoes(int ping) {
        Entry entry = entries.get(ping);
        Vector3 place = poseOf(entry).position();
        List<Plane> audible = audibleFrom(place).stream().map(FoundWall::plane).toList();
        List<PredictedEcho> predicted = new ArrayList<>();
        for (int a = 0; a < audible.size(); a++) {
            Plane plane = audible.get(a);
            double distance = plane.distanceFrom(place);
            estimate.levelsAt(entry.keyframe())
                    .levels()
                    .forEach(level -> predicted.add(new PredictedEcho(
                            level.rangeOf(distance), level.path().order())));
            for (Plane other : audible.subList(0, a)) {
                if (Reflector.returnsSound(plane, other)) {
                    predicted.add(new PredictedEcho(
                            Reflector.byBoth(distance, other.distanceFrom(place), plane.cosineTo(other)), 2));
                }
            }
        }
        return predicted;
    }

    private List<FoundWall> audibleFrom(Vector3 place) {
        for (FoundRoom room : rooms) {
            if (room.ring().map(ring -> ring.contains(place)).orElse(true)) {
                return room.walls().stream()
                        .filter(wall -> ids.containsKey(wall) && wall.isAbreastOf(place))
                        .toList();
            }
        }
        return List.of();
    }

    private List<Vector3> inMap(List<Vector3> points) {
        return points.stream().map(this::inMap).toList();
    }

    private Vector3 inMap(Vector3 point) {
        return frame.apply(point.minus(pivot));
    }
}
