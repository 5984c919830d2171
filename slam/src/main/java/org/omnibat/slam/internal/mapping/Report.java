package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Advice;
import org.omnibat.slam.Frame;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Pose;
import org.omnibat.slam.PredictedEcho;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.echoes.Headroom;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.room.Face;
import org.omnibat.slam.internal.room.Room;
import org.omnibat.slam.internal.room.Route;

/** Writes the logbook out as a map, in the odometry's frame when there is one. */
public final class Report {
    /** A ping without odometry is placed when its position is known this well. */
    private static final double PLACED_METRES = 0.04;

    private final MapperOptions options;
    private final List<Entry> entries;
    private final List<Placement> placements;
    private final boolean hasOdometry;
    private final @Nullable Findings findings;
    private final List<Face> faces;

    /** The mapper's frame becomes the map's by turning about {@code pivot} and moving that to {@code origin}. */
    private final Vector3 pivot;

    private final Vector3 origin;
    private final double turn;

    Report(
            MapperOptions options,
            List<Entry> entries,
            List<Placement> placements,
            int anchor,
            @Nullable Findings findings) {
        this.options = options;
        this.entries = entries;
        this.placements = placements;
        this.findings = findings;
        hasOdometry = anchor >= 0;

        Pose none = new Pose(0, 0, 0, 0);
        Pose own = hasOdometry ? placements.get(anchor).pose() : none;
        Pose given = hasOdometry
                ? Objects.requireNonNull(entries.get(anchor).odometry()).pose()
                : none;
        pivot = own.position();
        origin = given.position();
        turn = given.yaw() - own.yaw();
        faces = findings == null ? List.of() : findings.faces();
    }

    public RoomMap map() {
        List<Waypoint> waypoints = new ArrayList<>();
        List<Rejection> rejected = new ArrayList<>();
        for (int ping = 0; ping < entries.size(); ping++) {
            Entry entry = entries.get(ping);
            Waypoint waypoint = waypoint(ping);
            if (waypoint != null) {
                waypoints.add(waypoint);
            }
            if (entry.problem() != null) {
                rejected.add(new Rejection(entry.id(), entry.problem()));
            } else if (waypoint == null && !faces.isEmpty()) {
                rejected.add(new Rejection(entry.id(), "it has no odometry, and too few walls were heard to place it"));
            }
        }
        Frame frame = hasOdometry ? Frame.ODOMETRY : Frame.FREE;
        if (findings == null) {
            return new RoomMap(
                    Status.INSUFFICIENT,
                    options.dimension(),
                    frame,
                    List.of(),
                    waypoints,
                    rejected,
                    List.of(),
                    advice(List.of(Guidance.beforeAnyRevision())),
                    null,
                    null);
        }
        Estimate estimate = findings.estimate();

        double[] biases = estimate.scene.biases();
        return new RoomMap(
                findings.status(),
                options.dimension(),
                frame,
                faces.stream()
                        .map(face -> inMapFrame(Precision.wallOf(idOf(face, faces), face, estimate)))
                        .toList(),
                waypoints,
                rejected,
                findings.ambiguities(),
                advice(findings.advice()),
                estimate.backdrop.headroom().map(Headroom::height).orElse(null),
                hasOdometry && !faces.isEmpty()
                        ? new OdometryDrift(1 + biases[Motion.SCALE], biases[Motion.DRIFT])
                        : null);
    }

    private List<Advice> advice(List<Advice> given) {
        long unread = entries.stream().filter(entry -> entry.odometry() == null).count();
        boolean scarce = hasOdometry && !given.isEmpty() && 2 * unread > entries.size();
        return Stream.concat(scarce ? Stream.of(Guidance.whenOdometryIsScarce()) : Stream.empty(), given.stream())
                .map(advice -> new Advice(advice.text(), advice.goTo() == null ? null : inMapFrame(advice.goTo())))
                .toList();
    }

    public @Nullable Waypoint latestWaypoint() {
        return waypoint(entries.size() - 1);
    }

    private @Nullable Waypoint waypoint(int ping) {
        Entry entry = entries.get(ping);
        Placement placement = placements.get(ping);
        if (entry.odometry() == null && (faces.isEmpty() || placement.sigma() > PLACED_METRES)) {
            return null;
        }
        Map<String, Double> ranges = new LinkedHashMap<>();
        for (Face face : audibleAt(ping)) {
            int echo = entry.echoes()
                    .best(
                            face.plane().distanceFrom(placement.pose().position()),
                            Math.pow(entry.echoes().typicalSigma(), 2));
            if (echo != Echoes.NONE) {
                ranges.put(idOf(face, faces), entry.echoes().metres(echo));
            }
        }
        Double yaw = entry.odometry() == null
                ? null
                : Math.IEEEremainder(placement.pose().yaw() + turn, 2 * Math.PI);
        return new Waypoint(entry.id(), inMapFrame(placement.pose().position()), yaw, placement.sigma(), ranges);
    }

    /** The walls' own echoes, and those by way of the floor, the ceiling or another wall. */
    public List<PredictedEcho> predictedEchoes(int ping) {
        List<PredictedEcho> predicted = new ArrayList<>();
        Vector3 place = placements.get(ping).pose().position();
        List<Face> audible = audibleAt(ping);
        for (int a = 0; a < audible.size(); a++) {
            Plane plane = audible.get(a).plane();
            double range = plane.distanceFrom(place);
            predicted.add(new PredictedEcho(range, 1));
            Objects.requireNonNull(findings)
                    .estimate()
                    .backdrop
                    .levels()
                    .forEach(level -> predicted.add(new PredictedEcho(level.twinOf(range), 2)));
            for (Face other : audible.subList(0, a)) {
                if (Route.joins(plane.cosineTo(other.plane()))) {
                    predicted.add(new PredictedEcho(
                            Route.byBoth(range, other.plane().distanceFrom(place), plane.cosineTo(other.plane())), 2));
                }
            }
        }
        return predicted;
    }

    private List<Face> audibleAt(int ping) {
        Room room = new Room(faces);
        Vector3 place = placements.get(ping).pose().position();
        return faces.stream().filter(face -> room.isAudible(face, place)).toList();
    }

    static String idOf(Face face, List<Face> faces) {
        return "w" + faces.indexOf(face);
    }

    private Wall inMapFrame(Wall wall) {
        Vector3 normal = wall.normal().turned(turn);
        return new Wall(
                wall.id(),
                normal,
                wall.distanceFrom(pivot) + normal.dot(origin),
                wall.offsetSigma(),
                wall.angleSigma(),
                wall.corners().stream().map(this::inMapFrame).toList());
    }

    private Vector3 inMapFrame(Vector3 point) {
        return origin.plus(point.minus(pivot).turned(turn));
    }
}
