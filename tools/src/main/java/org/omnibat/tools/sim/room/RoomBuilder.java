package org.omnibat.tools.sim.room;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Face.Kind;
import org.omnibat.tools.sim.room.Room.Reverberation;
import org.omnibat.tools.sim.room.Room.Scatterer;

/** Raises a random room on an outline, and furnishes it. */
public final class RoomBuilder {
    private static final Vector3 UP = new Vector3(0, 0, 1);
    private static final Plane GROUND = new Plane(UP.times(-1), 0);

    /** Half the side in metres of a plane that has no edge within hearing. */
    private static final double ENDLESS = 200;

    private static final double MOST_LEAN_RADIANS = 0.2;
    private static final double MOST_CEILING_SLOPE = 0.15;
    private static final double FOLD_WIDTH_METRES = 1.2;
    private static final double FOLD_SLOPE = 0.12;
    private static final double GAP_BEHIND_CUPBOARD_METRES = 0.03;

    /** Things are placed by trial, and one that finds no place after this many tries is left out. */
    private static final int TRIES = 50;

    private final RandomGenerator random;
    private final Outline outline;
    private final double height;
    private final List<Face> faces = new ArrayList<>();
    private final List<Outline> obstacles = new ArrayList<>();
    private final List<Scatterer> scatterers = new ArrayList<>();
    private int dimension = 2;
    private boolean levelCeiling = true;
    private double diffuseShare;

    /** Starts with upright hard walls, a level ceiling and a few small things. */
    public RoomBuilder(Outline outline, RandomGenerator random) {
        this.random = random;
        this.outline = outline;
        height = random.nextDouble(2.4, 3.3);
        diffuseShare = random.nextDouble(0.15, 0.5);
        for (int i = 0; i < outline.size(); i++) {
            // Walls reach past the ceiling, so that they also meet one that is folded.
            faces.add(Face.upright(
                    Kind.WALL, outline.corner(i), outline.corner(i + 1), 2 * height, Material.hard(random)));
        }
        faces.add(endless(Kind.FLOOR, GROUND, Material.hard(random)));
        faces.add(endless(Kind.CEILING, new Plane(UP, height), Material.hard(random)));
        for (int i = random.nextInt(4, 10); i > 0; i--) {
            scatterers.add(new Scatterer(outline.pointNear(random, random.nextDouble(height)), smallSize()));
        }
    }

    /** Level ground and nothing else. The outline only bounds the path. */
    public static Room openAir(Outline field) {
        return bare(field, List.of(endless(Kind.FLOOR, GROUND, Material.PLASTER)));
    }

    /** One endless wall across the x axis, with no floor. */
    public static Room loneWall(double distanceMetres) {
        Plane wall = new Plane(new Vector3(1, 0, 0), distanceMetres);
        return bare(Outline.rectangle(1, 1), List.of(endless(Kind.WALL, wall, Material.PLASTER)));
    }

    public RoomBuilder cupboard() {
        for (int i = 0; i < TRIES; i++) {
            Vector3 size = new Vector3(
                    random.nextDouble(0.7, 1.4), random.nextDouble(0.35, 0.65), random.nextDouble(1.2, 2.2));
            Outline base = againstWall(size, random.nextInt(outline.size()));
            if (isFree(base)) {
                for (int side = 0; side < base.size(); side++) {
                    faces.add(Face.upright(
                            Kind.FURNITURE, base.corner(side + 1), base.corner(side), size.z(), Material.hard(random)));
                }
                List<Vector3> top = List.of(base.corner(3), base.corner(2), base.corner(1), base.corner(0)).stream()
                        .map(corner -> corner.plus(UP.times(size.z())))
                        .toList();
                faces.add(new Face(Kind.FURNITURE, new Plane(UP, size.z()).flipped(), top, Material.hard(random)));
                obstacles.add(base);
                diffuseShare *= 1.5;
                break;
            }
        }
        return this;
    }

    /** Four legs, which the robot may pass closely. */
    public RoomBuilder chair() {
        Outline seat =
                Outline.rectangle(0.42, 0.42).placed(random.nextDouble(Math.PI), outline.pointNear(random, 0.25));
        seat.corners().forEach(leg -> scatterers.add(new Scatterer(leg, 2 * smallSize())));
        return this;
    }

    public RoomBuilder curtain() {
        int wall = random.nextInt(outline.size());
        faces.set(wall, faces.get(wall).madeOf(Material.curtain(random)));
        return this;
    }

    public RoomBuilder roughWalls() {
        faces.replaceAll(face -> face.kind() == Kind.WALL ? face.madeOf(Material.rough(random)) : face);
        return this;
    }

    /** Makes the ceiling of strips that slope up and down in turn. */
    public RoomBuilder foldedCeiling() {
        faces.removeIf(face -> face.kind() == Kind.CEILING);
        levelCeiling = false;
        double slope = FOLD_SLOPE;
        for (double x = outline.lowest(0); x < outline.highest(0); x += FOLD_WIDTH_METRES) {
            Vector3 middle = new Vector3(x + FOLD_WIDTH_METRES / 2, 0, height);
            Plane strip = Plane.through(middle, new Vector3(slope, 0, 1).unit());
            List<Vector3> corners = new Plane(new Vector3(-1, 0, 0), -x).clip(strip.square(ENDLESS));
            corners = new Plane(new Vector3(1, 0, 0), x + FOLD_WIDTH_METRES).clip(corners);
            faces.add(new Face(Kind.CEILING, strip, corners, Material.hard(random)));
            slope = -slope;
        }
        return this;
    }

    /** Leans the walls and slopes the ceiling of an empty convex room, which makes it a 3D one. */
    public RoomBuilder leaning() {
        dimension = 3;
        levelCeiling = false;
        diffuseShare *= 1.5;
        List<Plane> planes = faces.stream().map(this::leaned).toList();
        List<Face> upright = List.copyOf(faces);
        faces.clear();
        for (int i = 0; i < planes.size(); i++) {
            List<Vector3> corners = planes.get(i).square(ENDLESS);
            for (int other = 0; other < planes.size(); other++) {
                corners = other == i ? corners : planes.get(other).clip(corners);
            }
            faces.add(new Face(
                    upright.get(i).kind(),
                    planes.get(i),
                    corners,
                    upright.get(i).material()));
        }
        return this;
    }

    public Room build() {
        // Image sources fill space at one for each room's volume, and each is heard by the inverse square law.
        double energyPerMetre = diffuseShare * 4 * Math.PI / (outline.area() * height);
        return new Room(
                dimension,
                outline,
                levelCeiling ? height : null,
                List.copyOf(faces),
                List.copyOf(obstacles),
                List.copyOf(scatterers),
                new Reverberation(energyPerMetre, random.nextDouble(0.25, 0.7)));
    }

    private Plane leaned(Face face) {
        if (face.kind() == Kind.FLOOR) {
            return face.plane();
        }
        if (face.kind() == Kind.CEILING) {
            Vector3 slope = new Vector3(random.nextDouble(0.04, MOST_CEILING_SLOPE), 0, 1);
            return Plane.through(
                    UP.times(height),
                    slope.turned(random.nextDouble(2 * Math.PI)).unit());
        }
        Vector3 lean = UP.times(random.nextDouble(-MOST_LEAN_RADIANS, MOST_LEAN_RADIANS));
        return Plane.through(
                face.corners().get(0).plus(UP), face.plane().normal().plus(lean).unit());
    }

    private Outline againstWall(Vector3 size, int wall) {
        Vector3 side = outline.side(wall);
        double heading = Math.atan2(side.y(), side.x());
        Vector3 shift = new Vector3(random.nextDouble(side.length()), GAP_BEHIND_CUPBOARD_METRES, 0);
        return Outline.rectangle(size.x(), size.y())
                .placed(heading, outline.corner(wall).plus(shift.turned(heading)));
    }

    private boolean isFree(Outline base) {
        double gapMetres = 0.8;
        return base.corners().stream()
                .allMatch(corner -> outline.depthOf(corner) > 0
                        && obstacles.stream().allMatch(other -> other.depthOf(corner) < -gapMetres));
    }

    private double smallSize() {
        return random.nextDouble(0.015, 0.05);
    }

    private static Face endless(Kind kind, Plane plane, Material material) {
        return new Face(kind, plane, plane.square(ENDLESS), material);
    }

    private static Room bare(Outline outline, List<Face> faces) {
        return new Room(2, outline, null, faces, List.of(), List.of(), Reverberation.NONE);
    }
}
