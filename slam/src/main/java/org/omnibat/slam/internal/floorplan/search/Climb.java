package org.omnibat.slam.internal.floorplan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Building;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.RingScore;
import org.omnibat.slam.internal.floorplan.ring.Side;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.graph.Segment;

/** Improves a ring one move at a time, until no move helps. */
final class Climb {
    private static final int MOST_ROUNDS = 5;
    private static final int MOST_MOVES = 12;

    /** A move must gain this much, or the search would go on polishing. */
    private static final double LEAST_GAIN_NATS = 0.5;

    /** Two sides this near to each other, at the middle of the listeners and in direction, are one. */
    private static final double SAME_METRES = 0.008;

    private static final double SAME_RADIANS = 0.006;

    /** A segment is a candidate when so many of its sightings are from inside the ring or near to it. */
    private static final int FEWEST_SIGHTINGS = 3;

    private static final double NEAR_METRES = 1;

    /** An open side is tried at these distances beyond the listeners that hear the room. */
    private static final double[] OPEN_METRES = {0.3, 1.5, 4};

    private static final double BEYOND_HEARD_METRES = 0.15;

    /** Rings this far behind the best are no rivals to it. */
    static final double DECISIVE_NATS = 10;

    private final RingScore score;
    private final Leads leads;
    private final boolean withSteps;
    private final List<Side> walls = new ArrayList<>();
    private final List<Scored> rivals = new ArrayList<>();
    private Scored best;

    /** What proposes sides, beside the listeners' own evidence: the graph's segments, and the neighbouring rooms. */
    record Leads(List<Segment> segments, List<Side> suggestions) {}

    record Scored(Ring ring, double nats) {}

    /** The best ring, and those nearly as good that one move leads to. */
    record Summit(Ring ring, double nats, List<Ring> rivals) {}

    private Climb(Ring start, RingScore score, Leads leads, boolean withSteps) {
        this.withSteps = withSteps;
        this.score = score;
        this.leads = leads;
        best = new Scored(start, score.nats(start));
    }

    /** Without {@code withSteps}, the ring gains no reflex corner. */
    static Summit from(Ring start, RingScore score, Leads leads, boolean withSteps) {
        Climb climb = new Climb(start, score, leads, withSteps);
        boolean improved = true;
        for (int round = 0; round < MOST_ROUNDS && improved; round++) {
            improved = climb.round();
        }
        // Of two rings that fit about as well, the one with fewer walls is the better guess.
        Scored best = climb.rivals.stream()
                .filter(rival -> rival.nats > climb.best.nats - DECISIVE_NATS
                        && rival.ring.size() < climb.best.ring.size()
                        && rival.ring.isWhole())
                .max(Comparator.comparingDouble(Scored::nats))
                .orElse(climb.best);
        return new Summit(
                best.ring,
                best.nats,
                climb.rivals.stream()
                        .filter(rival -> rivals(rival, best))
                        .map(Scored::ring)
                        .toList());
    }

    /** Some ring with more walls always fits nearly as well, so such a one must fit better. */
    private static boolean rivals(Scored other, Scored best) {
        return other.ring.size() > best.ring.size()
                ? other.nats > best.nats
                : other.ring.isWhole() && other.nats > best.nats - DECISIVE_NATS;
    }

    private boolean round() {
        refit();
        List<Side> candidates = candidates(new Testimony(best.ring, score));
        double before = best.nats;
        int moves = 0;
        while (moves < MOST_MOVES && take(new Moves(best.ring, candidates, score)::single)) {
            moves++;
        }
        return best.nats > before + DECISIVE_NATS
                || (withSteps && !isSettled() && take(new Moves(best.ring, candidates, score)::steps));
    }

    /** A ring whose every corner echoes, and that holds no screen, has no room for a step. */
    private boolean isSettled() {
        Testimony testimony = new Testimony(best.ring, score);
        return !score.holdsScreen(best.ring)
                && IntStream.range(0, best.ring.size())
                        .allMatch(corner -> best.ring.isReflex(corner)
                                || Testimony.bestRunNats(testimony.ofCorner(corner)) > 2 * DECISIVE_NATS);
    }

    /** Takes the best of some moves, if it helps. */
    private boolean take(Consumer<Consumer<Ring>> moves) {
        Scored before = best;
        Scored[] top = {before};
        moves.accept(ring -> {
            if (!withSteps && ring.reflexCorners() > before.ring.reflexCorners()) {
                return;
            }
            Scored scored = new Scored(ring, score.nats(ring));
            top[0] = scored.nats > top[0].nats ? scored : top[0];
            if (scored.nats > top[0].nats - DECISIVE_NATS) {
                rivals.add(scored);
            }
        });
        boolean helps = top[0].nats > before.nats + LEAST_GAIN_NATS;
        if (helps) {
            best = top[0];
            rivals.removeIf(rival -> rival.nats < best.nats - DECISIVE_NATS);
        }
        return helps;
    }

    private void refit() {
        Testimony testimony = new Testimony(best.ring, score);
        for (int side = 0; side < best.ring.size(); side++) {
            Ring ring = best.ring.with(side, SideSearch.refitted(side, testimony));
            double nats = ring == null ? Double.NEGATIVE_INFINITY : score.nats(ring);
            best = ring != null && nats > best.nats ? new Scored(ring, nats) : best;
        }
    }

    private List<Side> candidates(Testimony testimony) {
        Ring ring = best.ring;
        List<Vector3> inside = testimony.members.stream().map(Listener::place).toList();
        Vector3 centre = Spread.centreOf(inside.isEmpty() ? ring.corners() : inside);
        BitSet near = new BitSet();
        score.listeners.stream()
                .filter(listener ->
                        ring.contains(listener.place()) || ring.distanceFrom(listener.place()) < NEAR_METRES)
                .forEach(listener -> near.set(listener.keyframe()));
        Set<Side> candidates = new LinkedHashSet<>();
        leads.segments.stream()
                .filter(segment -> segment.sightings().stream()
                                .filter(sighting -> near.get(sighting.keyframe()))
                                .count()
                        >= FEWEST_SIGHTINGS)
                .forEach(segment -> candidates.add(known(Side.wall(segment.plane()), centre)));
        candidates.addAll(leads.suggestions);
        List<Vector3> directions = SideSearch.directions(testimony);
        for (Vector3 normal : directions) {
            SideSearch.facing(normal, testimony).forEach(side -> candidates.add(known(side, centre)));
        }
        List<Vector3> hearing = testimony.hearing();
        for (Vector3 normal : directions.subList(0, hearing.isEmpty() ? 0 : 4)) {
            double reach = hearing.stream().mapToDouble(normal::dot).max().orElseThrow();
            Arrays.stream(OPEN_METRES).forEach(metres -> candidates.add(Side.open(Plane.of(normal, reach + metres))));
        }
        IntStream.range(0, ring.size())
                .forEach(side -> testimony.heardSpan(side).ifPresent(span -> {
                    addOpenAcross(ring, side, span.start() - BEYOND_HEARD_METRES, candidates);
                    addOpenAcross(ring, side, span.end() + BEYOND_HEARD_METRES, candidates);
                }));
        return List.copyOf(candidates);
    }

    /** Where a wall falls silent, the outline may step in or out by a side that nobody was abreast of. */
    private static void addOpenAcross(Ring ring, int side, double along, Set<Side> candidates) {
        if (along > Building.DEEPEST_FURNITURE_METRES / 2
                && along < ring.length(side) - Building.DEEPEST_FURNITURE_METRES / 2) {
            for (int way = -1; way <= 1; way += 2) {
                Vector3 normal = ring.plane(side).along().times(way);
                candidates.add(Side.open(Plane.of(normal, normal.dot(ring.pointOn(side, along)))));
            }
        }
    }

    /** The same side from an earlier round, if there is one, so that its predictions are not worked out again. */
    private Side known(Side side, Vector3 centre) {
        for (Side other : walls) {
            if (other.plane().normal().distanceTo(side.plane().normal()) < SAME_RADIANS
                    && Math.abs(other.plane().distanceFrom(centre)
                                    - side.plane().distanceFrom(centre))
                            < SAME_METRES) {
                return other;
            }
        }
        walls.add(side);
        return side;
    }
}
