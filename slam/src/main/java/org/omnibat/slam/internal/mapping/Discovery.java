package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.omnibat.slam.internal.room.Plane;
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
        List<Proposal> proposals = new ArrayList<>();
        int size = estimate.size();
        int shortest = shortestStretch();
        for (int length = shortest; length < size && (everywhere || length <= 2 * shortest); length *= 2) {
            propose(size - length, size, proposals);
            for (int from = 0; everywhere && from < size - length; from += length / 2) {
                propose(from, from + length, proposals);
            }
        }
        if (everywhere || size <= 2 * shortest) {
            propose(0, size, proposals);
        }
        return admit(proposals, pace);
    }

    private int shortestStretch() {
        int fewest = 2 * estimate.dimension() + 2;
        return (int) Math.max(fewest, Math.min(4 * fewest, STRETCH_METRES / estimate.usualStep));
    }

    private void propose(int from, int to, List<Proposal> proposals) {
        double tolerance = tolerance(from, to);
        if (tolerance < MOST_TOLERANCE_METRES || to - from <= shortestStretch()) {
            Vote vote = new Vote(estimate, claims, from, to, Math.min(tolerance, 2 * MOST_TOLERANCE_METRES));
            proposals.addAll(vote.winners(WINNERS_PER_AXIS * estimate.dimension()));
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

    private boolean admit(List<Proposal> proposals, Pace pace) {
        double least = FAINT_SHARE * estimate.leastNats();
        List<Support> faint = new ArrayList<>();
        List<Map.Entry<Proposal, Double>> ranked = proposals.stream()
                .map(proposal -> Map.entry(proposal, follow(proposal).total()))
                .filter(entry -> entry.getValue() >= least)
                .sorted(Map.Entry.<Proposal, Double>comparingByValue().reversed())
                .toList();
        int added = 0;
        int passedOver = 0;
        for (Map.Entry<Proposal, Double> entry : ranked) {
            Support support = follow(entry.getKey());
            if (added < pace.most() && support.total() >= entry.getValue() / 2 && claims.leaveRoomFor(support)) {
                claims.accept(support);
                if (passedOver++ >= pace.passOver()) {
                    add(support);
                    added++;
                }
            } else if (support.total() >= least && !claims.mimic(support)) {
                faint.add(support);
            }
        }
        estimate.faint = faint;
        return added > 0;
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
