package org.omnibat.tools.sim.room;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Room.Scatterer;

/** Finds a room's echoes by mirroring the speaker in one face after another. */
public final class ImageSources {
    /** Later reflections are left to the diffuse tail. */
    private static final int HIGHEST_ORDER = 4;

    /** Nearer than this a scatterer is no point any more, and its echo stops growing. */
    private static final double NEAR_FIELD_METRES = 0.4;

    /** Edges and gaps below this are rounding errors. */
    private static final double TINY_METRES = 1e-7;

    private final Room room;
    private final Vector3 speaker;
    private final Vector3 microphone;
    private final Face[] faces = new Face[HIGHEST_ORDER];
    private final Vector3[] images = new Vector3[HIGHEST_ORDER];
    private final List<Arrival> arrivals = new ArrayList<>();

    private ImageSources(Room room, Vector3 speaker, Vector3 microphone) {
        this.room = room;
        this.speaker = speaker;
        this.microphone = microphone;
    }

    /** Every unhidden path but the direct one. */
    public static List<Arrival> echoes(Room room, Vector3 speaker, Vector3 microphone) {
        ImageSources search = new ImageSources(room, speaker, microphone);
        search.mirror(0, speaker, List.of());
        room.scatterers().forEach(search::scatter);
        return search.arrivals;
    }

    /** Only faces inside the beam that the last reflection casts can take part in the next. */
    private void mirror(int depth, Vector3 source, List<Plane> beam) {
        for (Face face : room.faces()) {
            if (face.plane().distanceFrom(source) <= 0) {
                continue;
            }
            faces[depth] = face;
            images[depth] = face.plane().mirror(source);
            traceBack(depth);
            if (depth + 1 < HIGHEST_ORDER) {
                List<Vector3> lit = face.corners();
                for (int i = 0; i < beam.size() && !lit.isEmpty(); i++) {
                    lit = beam.get(i).clip(lit);
                }
                if (lit.size() > 2) {
                    mirror(depth + 1, images[depth], beamThrough(face, lit, images[depth]));
                }
            }
        }
    }

    private static List<Plane> beamThrough(Face face, List<Vector3> window, Vector3 image) {
        List<Plane> beam = new ArrayList<>();
        beam.add(new Plane(face.plane().normal(), face.plane().offset() - TINY_METRES));
        for (int i = 0; i < window.size(); i++) {
            Vector3 corner = window.get(i);
            Vector3 edge = window.get((i + 1) % window.size()).minus(corner);
            if (edge.length() > TINY_METRES) {
                beam.add(Plane.through(image, corner.minus(image).cross(edge).unit()));
            }
        }
        return beam;
    }

    /** Follows the path from the microphone to the speaker, and keeps it if it meets each face unhidden. */
    private void traceBack(int depth) {
        Vector3[] points = reflectionPoints(depth);
        if (points == null || !isUnhidden(points)) {
            return;
        }
        double reflection = 1;
        double treble = 1;
        double roughness = 0;
        for (int i = 0; i <= depth; i++) {
            Material material = faces[i].material();
            reflection *= material.reflection();
            treble *= 1 - material.dullness();
            roughness += material.roughnessMetres();
        }
        double metres = images[depth].distanceTo(microphone);
        arrivals.add(new Arrival(
                metres,
                reflection / metres,
                new Material(reflection, 1 - treble, roughness),
                points[0].minus(speaker).unit(),
                microphone.minus(points[depth]).unit()));
    }

    private Vector3 @Nullable [] reflectionPoints(int depth) {
        Vector3[] points = new Vector3[depth + 1];
        Vector3 point = microphone;
        for (int i = depth; i >= 0; i--) {
            point = faces[i].crossing(point, images[i]);
            if (point == null) {
                return null;
            }
            points[i] = point;
        }
        return points;
    }

    private boolean isUnhidden(Vector3[] points) {
        int last = points.length - 1;
        for (int i = 0; i < last; i++) {
            if (!room.isInSight(points[i], points[i + 1], faces[i], faces[i + 1])) {
                return false;
            }
        }
        return room.isInSight(speaker, points[0], null, faces[0])
                && room.isInSight(points[last], microphone, faces[last], null);
    }

    private void scatter(Scatterer scatterer) {
        Vector3 out = scatterer.position().minus(speaker);
        Vector3 back = microphone.minus(scatterer.position());
        if (room.isInSight(speaker, scatterer.position(), null, null)) {
            double spreading = Math.max(out.length() * back.length(), NEAR_FIELD_METRES * NEAR_FIELD_METRES);
            arrivals.add(new Arrival(
                    out.length() + back.length(),
                    scatterer.sizeMetres() / spreading,
                    Material.PLASTER,
                    out.unit(),
                    back.unit()));
        }
    }
}
