package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.room.Route;

/** Looks for new walls among the echoes that the known ones leave unexplained. */
final class Discovery {
    /** Odometry keeps to about a centimetre over this distance. */
    private static final double STRETCH_METRES = 1.8;

    private static final int WINNERS_PER_AXIS = 4;

    /** Even on a perfect path, ranges scatter by this much. */
    private static final double LEAST_TOLERANCE_METRES = 0.008;

    /** Over a stretch on which the path may be wronger than this, clutter outvotes walls. */
    private static final double MOST_TOLERANCE_METRES = 0.06;

    /** A plane with this share of the evidence that a wall needs is still a reason for doubt. */
    private static final double FAINT_SHARE = 0.7;

    private final Estimate estimate;
    private final Claims claims;
    private final Slack slack;
    private final List<Contender> contenders = new ArrayList<>();

    private record Contender(Proposal proposal, double nats) {}

    /** Passes over so many of the best new walls, and then takes at most so many. */
    record Pace(int passOver, int most) {
        static final Pace BRISK = new Pace(0, 5);
        static final Pace ONE_BY_ONE = new Pace(0, 1);
    }

    Discovery(Estimate estimate, Claims claims) {
        this.estimate = estimate;
        this.claims = claims;
        slack = new Slack(estimate);
    }

    /** Adds walls and their echoes to the estimate, from its latest stretches or from all; says whether it found any. */
    boolean discover(boolean everywhere, Pace pace) {
        if (estimate.size() < Estimate.FEWEST_STATIONS) {
            return false;
        }

        int size = estimate.size();
        int shortest = shortestStretch();
        for (int length = shortest; length < size && (everywhere || length <= 2 * shortest); length *= 2) {
            propose(size - length, size);
            for (int from = 0; everywhere && from < size - length; from += length / 2) {
                propose(from, from + length);
            }
        }
        if (everywhere || size <= 2 * shortest) {
            propose(0, size);
        }
        return admit(pace);
    }

    private int shortestStretch() {
        int fewest = 2 * estimate.dimension() + 2;
        return (int) Math.max(fewest, Math.min(4 * fewest, STRETCH_METRES / estimate.usualStep));
    }

    private void propose(int from, int to) {
        double tolerance = tolerance(from, to);
        if (tolerance < MOST_TOLERANCE_METRES || to - from <= shortestStretch()) {
            Vote vote = new Vote(estimate, claims, from, to, Math.min(tolerance, 2 * MOST_TOLERANCE_METRES));
            squareNormals().forEach(normal -> vote.winnerFacing(normal).ifPresent(this::consider));
            vote.winners(WINNERS_PER_AXIS * estimate.dimension()).forEach(this::consider);
        }
    }

    /** How far the path may stray, over a stretch, from what one plane can take up by shifting and turning. */
    private double tolerance(int from, int to) {
        double position = 0;
        double heading = 0;
        double ranging = 0;
        for (int station = from + 1; station < to; station++) {
            position += slack.position(station);
            heading += slack.heading(station);
            ranging += estimate.pings.get(station).typicalSigma() / (to - from);
        }
        double radius = Spread.of(estimate.path().subList(from, to), estimate.dimension())
                .widest();
        return Math.sqrt(Math.pow(LEAST_TOLERANCE_METRES, 2)
                + 2 * ranging * ranging
                + position / 3
                + heading * radius * radius / 8);
    }

    /** Most rooms have walls square to each other, so a faint one gets a hearing there though it wins no vote. */
    private List<Vector3> squareNormals() {
        return estimate.supports.stream()
                .filter(wall -> wall.plane().isUpright())
                .max(Comparator.comparingDouble(Support::total))
                .stream()
                .flatMap(best -> IntStream.range(0, 4)
                        .mapToObj(quarter -> best.plane().normal().turned(quarter * Math.PI / 2)))
                .toList();
    }

    private void consider(Proposal proposal) {
        Support support = follow(proposal);
        if (support.total() < FAINT_SHARE * Chance.leastNats(estimate)) {
            return;
        }
        if (claims.mimic(support)) {
            claims.suspect(support);
        } else {
            contenders.add(new Contender(proposal, support.total()));
        }
    }

    /** The best first; each is followed again, since those before it may have taken its echoes. */
    private boolean admit(Pace pace) {
        contenders.sort(Comparator.comparingDouble(Contender::nats).reversed());
        List<Support> faint = new ArrayList<>();
        int accepted = 0;
        for (Contender contender : contenders) {
            Support support = follow(contender.proposal);
            if (accepted == pace.passOver() + pace.most() || support.total() < contender.nats / 2) {
                continue;
            }
            if (claims.leaveRoomFor(support)) {
                claims.accept(support);
                if (++accepted > pace.passOver()) {
                    add(support);
                }
            } else if (support.total() < Chance.leastNats(estimate)) {
                faint.add(support);
            }
        }
        estimate.faint = faint;
        return accepted > pace.passOver();
    }

    private Support follow(Proposal proposal) {
        return Follower.follow(estimate, claims, slack, proposal);
    }

    private void add(Support support) {
        List<Plane> planes = new ArrayList<>(estimate.scene.planes());
        List<List<Match>> matches = new ArrayList<>(estimate.matches);
        Route route = Route.direct(planes.size());
        support.heard()
                .forEach(station -> matches.set(
                        station,
                        Stream.concat(
                                        matches.get(station).stream(),
                                        Stream.of(new Match(route, support.echoes()[station])))
                                .toList()));
        planes.add(support.plane());
        estimate.scene = estimate.scene.with(planes, estimate.scene.bounces());
        estimate.matches = matches;
    }
}
