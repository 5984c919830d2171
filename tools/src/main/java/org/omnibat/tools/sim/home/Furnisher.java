package org.omnibat.tools.sim.home;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.HomeRoom.Ledge;
import org.omnibat.tools.sim.room.Material;
import org.omnibat.tools.sim.room.Outline;
import org.omnibat.tools.sim.room.Room;

/** Fills one room, and keeps the way through its doors clear. What finds no place is left out. */
final class Furnisher {
    private static final Material PAINT = new Material(0.88, 0.05, 0);
    private static final Material RIBBED = new Material(0.7, 0.1, 0.03);
    private static final int TRIES = 40;
    private static final double PROBE_STEP_METRES = 0.1;
    private static final double FRAME_METRES = 0.06;
    private static final double DOOR_APPROACH_METRES = 1.05;

    private final Outline outline;
    private final List<Side> sides;
    private final RandomGenerator random;
    private final List<Outline> taken = new ArrayList<>();
    private final List<Box> boxes = new ArrayList<>();
    private final List<Ledge> ledges = new ArrayList<>();
    private final List<Room.Scatterer> trinkets = new ArrayList<>();

    Furnisher(Outline outline, List<Side> sides, RandomGenerator random) {
        this.outline = outline;
        this.sides = sides;
        this.random = random;
        for (Side side : sides) {
            for (Side.Span opening : side.openings()) {
                taken.add(Box.leftOf(side.at(opening.start()), side.at(opening.end()), DOOR_APPROACH_METRES));
            }
        }
    }

    HomeRoom.Contents contents() {
        return new HomeRoom.Contents(List.copyOf(boxes), List.copyOf(ledges), List.copyOf(trinkets));
    }

    /** A frame, and mostly a leaf that stands open into this room, which is on the left of the two points. */
    void hangDoor(Vector3 from, Vector3 to) {
        Vector3 along = to.minus(from).unit();
        double heading = Math.atan2(along.y(), along.x());
        double depth = Door.PARTITION_METRES + 0.03;
        Vector3 outwards = along.times(FRAME_METRES / 2);
        for (Vector3 post : List.of(from.minus(outwards), to.plus(outwards))) {
            fit(Box.around(post, heading, FRAME_METRES, depth), 0, Door.HEIGHT_METRES, PAINT);
        }
        Outline head = Box.around(from.plus(to).times(0.5), heading, from.distanceTo(to), depth);
        fit(head, Door.HEIGHT_METRES, Door.HEIGHT_METRES + FRAME_METRES, PAINT);
        double swing = Math.toRadians(random.nextDouble(90, 130));
        boolean hingedFirst = random.nextBoolean();
        Vector3 hinge = (hingedFirst ? from.minus(outwards) : to.plus(outwards))
                .plus(along.turned(Math.PI / 2).times(depth * 0.7));
        Vector3 tip = hinge.plus(to.minus(from).turned(hingedFirst ? swing : Math.PI - swing));
        Outline leaf = Box.leftOf(hinge, tip, 0.04);
        if (random.nextInt(6) > 0 && outline.depthOf(tip) > 0.05) {
            fit(leaf, 0, Door.HEIGHT_METRES - 0.02, PAINT);
            taken.add(leaf);
            trinkets.add(new Room.Scatterer(tip.plus(new Vector3(0, 0, 1.05)), 0.015));
        }
    }

    /** A window's head and sill, with a radiator under them, in a wall that has no door. */
    void addWindow() {
        List<Side> blank = sides.stream()
                .filter(side -> side.openings().isEmpty() && side.length() > 2)
                .toList();
        if (blank.isEmpty()) {
            return;
        }
        Side side = blank.get(random.nextInt(blank.size()));
        double width = random.nextDouble(0.9, 1.6);
        double start = random.nextDouble(0.15, side.length() - width - 0.15);
        Vector3 from = side.at(start).minus(side.normal().times(0.02));
        Vector3 to = side.at(start + width).minus(side.normal().times(0.02));
        ledges.add(new Ledge(from, to, random.nextDouble(2, 2.2), random.nextDouble(0.06, 0.16)));
        fit(Box.leftOf(from, to, 0.1), 0.86, 0.9, PAINT);
        fit(Box.leftOf(from, to, 0.09), 0.14, 0.72, RIBBED);
    }

    void furnish(Layout.Use use) {
        List<Piece> pieces = switch (use) {
            case LIVING -> List.of(Piece.SOFA, Piece.SHELVES, Piece.SIDEBOARD, Piece.WARDROBE, Piece.ARMCHAIR);
            case BEDROOM -> List.of(Piece.BED, Piece.WARDROBE, Piece.SIDEBOARD, Piece.CHAIR);
            case KITCHEN -> List.of(Piece.COUNTER, Piece.FRIDGE, Piece.SHELVES);
            case STUDY -> List.of(Piece.DESK, Piece.SHELVES, Piece.SHELVES, Piece.ARMCHAIR, Piece.CHAIR);
            case CORRIDOR -> List.of(Piece.SHELVES);
        };
        pieces.forEach(this::standAtWall);
        if (use == Layout.Use.LIVING || use == Layout.Use.KITCHEN) {
            layTable();
        }
    }

    /** Small things at any height, most of them near a wall. */
    void strew(int count, double ceilingHeight) {
        for (int i = 0; i < count; i++) {
            Side side = sides.get(random.nextInt(sides.size()));
            Vector3 place = side.at(random.nextDouble(side.length()))
                    .minus(side.normal().times(0.03 + 0.3 * random.nextExponential()))
                    .plus(new Vector3(0, 0, random.nextDouble(0.7, ceilingHeight - 0.3)));
            if (outline.depthOf(place) > 0) {
                trinkets.add(new Room.Scatterer(place, random.nextDouble(0.008, 0.035)));
            }
        }
    }

    private void standAtWall(Piece piece) {
        for (int i = 0; i < TRIES; i++) {
            Side side = sides.get(random.nextInt(sides.size()));
            Vector3 along = side.to().minus(side.from());
            Vector3 corner = side.at(random.nextDouble(side.length()))
                    .minus(side.normal().times(random.nextDouble(0.03, 0.14)));
            if (place(piece, corner, Math.atan2(along.y(), along.x()) + 0.01 * random.nextGaussian())) {
                return;
            }
        }
    }

    private void layTable() {
        for (int i = 0; i < TRIES; i++) {
            Side side = sides.get(random.nextInt(sides.size()));
            Vector3 corner = side.at(random.nextDouble(side.length()))
                    .minus(side.normal().times(random.nextDouble(0.3, 1.2)));
            Vector3 along = side.to().minus(side.from());
            double heading = Math.atan2(along.y(), along.x()) + 0.2 * random.nextGaussian();
            if (place(Piece.TABLE, corner, heading)) {
                for (double x : new double[] {0.1, 0.7}) {
                    Vector3 near = new Vector3(x, -0.55, 0).turned(heading);
                    Vector3 far = new Vector3(x + Piece.CHAIR.width, Piece.TABLE.depth + 0.55, 0).turned(heading);
                    place(Piece.CHAIR, corner.plus(near), heading + 0.15 * random.nextGaussian());
                    place(Piece.CHAIR, corner.plus(far), heading + Math.PI + 0.15 * random.nextGaussian());
                }
                return;
            }
        }
    }

    private boolean place(Piece piece, Vector3 corner, double heading) {
        double width = piece.width * random.nextDouble(0.85, 1.15);
        double height = piece.height * random.nextDouble(0.94, 1.06);
        Outline footprint = Outline.rectangle(width, piece.depth).placed(heading, corner);
        if (!isFree(footprint)) {
            return false;
        }
        taken.add(footprint);
        for (Box box : piece.boxes(width, height)) {
            boxes.add(new Box(
                    box.kind(), box.footprint().placed(heading, corner), box.bottom(), box.top(), box.material()));
        }
        for (Ledge ledge : piece.ledges(width, height)) {
            Vector3 from = ledge.from().turned(heading).plus(corner);
            ledges.add(new Ledge(from, ledge.to().turned(heading).plus(corner), ledge.height(), ledge.depth()));
        }
        return true;
    }

    private boolean isFree(Outline footprint) {
        return rim(footprint).allMatch(point -> outline.depthOf(point) > 0.01)
                && taken.stream()
                        .noneMatch(other -> rim(footprint).anyMatch(point -> other.depthOf(point) > 0)
                                || rim(other).anyMatch(point -> footprint.depthOf(point) > 0));
    }

    private static Stream<Vector3> rim(Outline shape) {
        return IntStream.range(0, shape.size()).boxed().flatMap(i -> {
            int steps = (int) Math.ceil(shape.side(i).length() / PROBE_STEP_METRES);
            return IntStream.range(0, steps)
                    .mapToObj(step -> shape.corner(i).plus(shape.side(i).times((double) step / steps)));
        });
    }

    private void fit(Outline footprint, double bottom, double top, Material material) {
        boxes.add(new Box(Box.Kind.FITTING, footprint, bottom, top, material));
    }
}
