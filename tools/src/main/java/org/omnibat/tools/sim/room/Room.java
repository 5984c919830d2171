package org.omnibat.tools.sim.room;

import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;

/**
 * Everything that reflects sound. The floor is at z = 0.
 *
 * @param dimension 2 when the walls are upright and the device stays at one height, otherwise 3
 * @param height of the ceiling in metres, where it is level
 * @param obstacles what stands on the floor in the robot's way
 */
public record Room(
        int dimension,
        Outline outline,
        @Nullable Double height,
        List<Face> faces,
        List<Outline> obstacles,
        List<Scatterer> scatterers,
        Reverberation reverberation)
        implements Acoustics {
    /** The diffuse sound builds up over about this path. */
    private static final double DIFFUSE_RISE_METRES = 2.5;

    /** A flying device keeps below this height in metres. */
    private static final double HIGHEST_FLIGHT = 2.2;

    /**
     * A small thing that echoes in every direction.
     *
     * @param sizeMetres its echo has this amplitude times the inverse lengths of the two legs
     */
    public record Scatterer(Vector3 position, double sizeMetres) {}

    /**
     * The diffuse sound.
     *
     * @param energyPerMetre squared amplitude that arrives over each metre of path, before any decay
     * @param seconds time to fall by 60 dB
     */
    public record Reverberation(double energyPerMetre, double seconds) {
        static final Reverberation NONE = new Reverberation(0, 1);
    }

    @Override
    public List<Arrival> echoes(Vector3 speaker, Vector3 microphone) {
        return ImageSources.echoes(this, speaker, microphone);
    }

    @Override
    public List<Tail> tails(Vector3 device) {
        return List.of(new Tail(0, DIFFUSE_RISE_METRES, 0, reverberation));
    }

    /** Metres from a point to the nearest thing that the device could hit; negative outside the room. */
    public double clearance(Vector3 point) {
        if (dimension == 3) {
            return faces.stream()
                    .mapToDouble(face -> face.plane().distanceFrom(point))
                    .min()
                    .orElseThrow();
        }
        double nearest = outline.depthOf(point);
        for (Outline obstacle : obstacles) {
            nearest = Math.min(nearest, -obstacle.depthOf(point));
        }
        return nearest;
    }

    /** A point that may or may not be clear: at the given height in 2D, at any in 3D. */
    public Vector3 pointNear(RandomGenerator random, double groundHeightMetres) {
        return outline.pointNear(random, dimension == 3 ? random.nextDouble(HIGHEST_FLIGHT) : groundHeightMetres);
    }

    /** Whether the foot of the perpendicular from a point lies on a face and is not hidden. */
    public boolean isAudible(Face face, Vector3 point) {
        Vector3 foot = face.crossing(point, face.plane().mirror(point));
        return face.plane().distanceFrom(point) > 0 && foot != null && isInSight(point, foot, null, face);
    }

    /** Whether nothing but the faces that they lie on is between two points. */
    boolean isInSight(Vector3 from, Vector3 to, @Nullable Face fromFace, @Nullable Face toFace) {
        for (Face face : faces) {
            if (face != fromFace && face != toFace && face.crossing(from, to) != null) {
                return false;
            }
        }
        return true;
    }
}
