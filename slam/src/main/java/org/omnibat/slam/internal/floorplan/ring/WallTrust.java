package org.omnibat.slam.internal.floorplan.ring;

import java.util.List;
import java.util.Objects;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.omnibat.slam.internal.geometry.Spread;

/** Says whether each side of a ring is a wall, rather than chance, a ghost or furniture. */
public final class WallTrust {
    /** A wall needs this much evidence, its corners' included. In a closed room half will do where a neighbour suggests it. */
    private static final double WALL_NATS = 22;

    /** A wall's mirror image is told from it when the places that heard it stray this far from a line. */
    static final double MIRROR_METRES = 0.03;

    /** Odometry can make a straight path seem to stray this far from its line. */
    private static final double STRAIGHT_METRES = 0.06;

    /** One that strays this far has turned beyond doubt. */
    private static final double TURNED_METRES = 3 * STRAIGHT_METRES;

    /** Where the ceiling is loud, a wall is heard by way of it at more than this share of its peaks. */
    private static final double LEAST_OVERHEAD_SHARE = 0.3;

    /** Nearer than this, the ringing of the ceiling's own echo passes for that way. It takes so many from further off. */
    private static final double RINGING_METRES = 0.7;

    private static final int FEWEST_OVERHEAD = 4;

    /** A wall that was seldom heard from nearer than this needs more evidence, with its distance. */
    private static final double NEAR_METRES = 1.8;

    /** Ghosts multiply with the square of the distance, and those that have a corner more slowly. */
    private static final double LONE_POWER = 2;

    private static final double CORNERED_POWER = 1.5;

    /** A skew wall that is heard over less than this share of its length may be the leaf of a door. */
    private static final double LEAST_HEARD_SHARE = 0.2;

    private final Testimony testimony;
    private final Ring ring;
    private final IntPredicate backed;
    private final IntPredicate continued;
    private final boolean amongFurniture;

    /** For a ring by itself. */
    public WallTrust(Testimony testimony) {
        this(testimony, any -> false, any -> false, false);
    }

    /**
     * @param backed the sides behind which a trusted wall of another room stands
     * @param continued those that are in line with one
     * @param amongFurniture whether the room has furniture, and no ceiling by which to tell it from the walls
     */
    public WallTrust(Testimony testimony, IntPredicate backed, IntPredicate continued, boolean amongFurniture) {
        this.backed = backed;
        this.continued = continued;
        this.testimony = testimony;
        this.amongFurniture = amongFurniture;
        ring = testimony.ring;
    }

    /** Whether every wall is well heard, from a path that has turned. */
    public boolean isWellHeard() {
        return ring.isWhole()
                && IntStream.range(0, ring.size()).noneMatch(this::isFaint)
                && testimony.spread().narrowest() > TURNED_METRES;
    }

    public boolean isPathStraight() {
        return testimony.spread().narrowest() < STRAIGHT_METRES;
    }

    /** Whether a wall is too doubtful to close a room. */
    public boolean isFaint(int side) {
        if (isPartition(side)) {
            return false;
        }
        double least = ring.sides().get(side).isSuggested() || continued.test(side) ? WALL_NATS / 2 : WALL_NATS;
        double nats = ownNats(side) + cornerNats(side);
        return nats + Math.min(nats, Testimony.bestRunNats(testimony.ofFlutter(side))) < least * remoteness(side)
                || isImpostor(side)
                || isLow(side);
    }

    /** Whether a wall can be trusted though the room is in doubt. */
    public boolean isTrusted(int side) {
        return isPartition(side)
                || (testimony.heardSpan(side).isPresent()
                        && ownNats(side) > WALL_NATS / 2
                        && ownNats(side) + cornerNats(side) > WALL_NATS * remoteness(side)
                        && !couldBeMirrored(side)
                        && !isImpostor(side)
                        && !isLow(side));
    }

    /** Whether a wall was heard, if faintly, just where the other face of a trusted one must be. */
    private boolean isPartition(int side) {
        return !ring.isOpen(side) && ownNats(side) + cornerNats(side) > WALL_NATS / 2 && backed.test(side);
    }

    private double ownNats(int side) {
        return Testimony.bestRunNats(testimony.ofWall(side));
    }

    private double cornerNats(int side) {
        return IntStream.of(side, ring.next(side))
                .filter(testimony::isCornerHeard)
                .mapToDouble(corner -> Testimony.bestRunNats(testimony.ofCorner(corner)))
                .sum();
    }

    private double heardMetres(int side) {
        return testimony.heardSpan(side).map(Testimony.Span::length).orElse(0.0);
    }

    /** From afar, an echo by several surfaces keeps as straight a track as a wall's own. It seldom has corners, though. */
    private double remoteness(int side) {
        double[] distances = testimony.ofWall(side).stream()
                .filter(report -> report.gain() > 1)
                .mapToDouble(report ->
                        ring.plane(side).distanceFrom(report.listener().place()))
                .sorted()
                .toArray();
        double nearest = distances.length == 0 ? 0 : distances[distances.length / 4];
        return Math.max(1, Math.pow(nearest / NEAR_METRES, cornerNats(side) > 0 ? CORNERED_POWER : LONE_POWER));
    }

    /** Whether a side is heard like furniture. A curtain is too soft to echo by the ceiling, but is longer. */
    private boolean isLow(int side) {
        if (heardMetres(side) > Building.LONGEST_FURNITURE_METRES) {
            return false;
        }
        List<Testimony.Report> heard = testimony.ofWall(side).stream()
                .filter(report ->
                        report.peak() != null && report.listener().evidence().hearsCeiling())
                .toList();
        List<Listener> overhead = heard.stream()
                .filter(report -> Objects.requireNonNull(report.peak()).overhead())
                .map(Testimony.Report::listener)
                .toList();
        long clear = overhead.stream()
                .filter(listener -> ring.plane(side).distanceFrom(listener.place()) > RINGING_METRES)
                .count();
        return amongFurniture
                || overhead.size() < LEAST_OVERHEAD_SHARE * heard.size()
                || (!heard.isEmpty() && clear < FEWEST_OVERHEAD && cornerNats(side) == 0);
    }

    /** From a short stretch of path, a corner's echo passes for that of a skew wall, and so does the leaf of an open door. */
    private boolean isImpostor(int side) {
        double heard = heardMetres(side);
        return !RingPrior.isAligned(ring, side)
                && heard < Building.DOOR_LEAF_METRES
                && (heard < LEAST_HEARD_SHARE * ring.length(side)
                        || PointEcho.nats(ring.plane(side), testimony.ofWall(side), testimony) > ownNats(side));
    }

    /** From a straight stretch of path, a wall sounds just like its mirror image in that line. */
    private boolean couldBeMirrored(int side) {
        Spread from = Spread.of(
                testimony.ofWall(side).stream()
                        .filter(report -> report.peak() != null)
                        .map(report -> report.listener().place())
                        .toList(),
                2);
        return from.narrowest() < MIRROR_METRES || isPathStraight();
    }
}
