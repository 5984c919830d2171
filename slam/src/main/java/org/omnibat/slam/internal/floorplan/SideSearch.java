package org.omnibat.slam.internal.floorplan;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.mapping.Squareness;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Kalman;

/** Proposes sides for a ring from the evidence of the listeners inside it, which finds walls too faint for a submap. */
final class SideSearch {
    private static final double BIN_METRES = 0.008;

    /** A wall is looked for up to this far from the middle of the listeners. */
    private static final double FARTHEST_METRES = 9;

    private static final int SUMMITS_PER_DIRECTION = 4;

    /** Clutter gives a wall or a corner about this vote at each listener. A wall counts for its best stretch above that. */
    private static final float QUORUM = 0.2f;

    /** Two summits nearer than this are one wall. */
    private static final int APART_BINS = 5;

    /** A side is first matched this loosely, and then ever more tightly. */
    private static final double[] MATCHING_METRES = {0.015, 0.008, 0.005};

    /** A refit may turn a side by about this much. */
    private static final double TURN_RADIANS = 0.02;

    private SideSearch() {}

    /** The directions of a ring's walls, and those square to its best one. */
    static List<Vector3> directions(Testimony testimony) {
        Ring ring = testimony.ring;
        List<Integer> bestFirst = IntStream.range(0, ring.size())
                .boxed()
                .sorted(Comparator.comparingDouble(side -> -Testimony.bestRunNats(testimony.ofWall(side))))
                .toList();
        List<Vector3> directions = new ArrayList<>();
        for (int side : bestFirst) {
            for (int quarter = 0; quarter < 4; quarter += side == bestFirst.get(0) ? 1 : 2) {
                Vector3 normal = ring.plane(side).normal().turned(quarter * Math.PI / 2);
                if (directions.stream().allMatch(known -> known.distanceTo(normal) > 2 * Squareness.BUILT_RADIANS)) {
                    directions.add(normal);
                }
            }
        }
        return directions;
    }

    /** Each peak votes for the wall that would make it, alone or in a corner with one of the ring's. */
    static List<Side> facing(Vector3 normal, Testimony testimony) {
        if (testimony.members.isEmpty()) {
            return List.of();
        }
        Ring ring = testimony.ring;
        int[] square = IntStream.range(0, ring.size())
                .filter(side -> !ring.isOpen(side)
                        && Math.abs(ring.plane(side).normal().dot(normal)) < 3 * Squareness.BUILT_RADIANS)
                .toArray();
        double origin = normal.dot(Spread.centreOf(
                        testimony.members.stream().map(Listener::place).toList()))
                - FARTHEST_METRES / 3;
        int bins = (int) (4 * FARTHEST_METRES / 3 / BIN_METRES);
        float[] votes = new float[bins];
        float[] running = new float[bins];
        float[] best = new float[bins];
        for (Listener listener : testimony.members) {
            double shift = normal.dot(listener.place()) - origin;
            long explained = testimony.explained(listener.keyframe());
            for (int at = 0; at < listener.evidence().size(); at++) {
                Peak peak = listener.evidence().peak(at);
                float vote = (float) Math.log1p(peak.weightWithout(explained) / (2 * BIN_METRES));
                add(votes, shift + peak.metres(), vote);
                for (int side : square) {
                    double aside = ring.plane(side).distanceFrom(listener.place());
                    if (aside > 0 && aside < peak.metres()) {
                        add(votes, shift + Math.sqrt(peak.metres() * peak.metres() - aside * aside), vote);
                    }
                }
            }
            for (int bin = 0; bin < bins; bin++) {
                running[bin] = Math.max(0, running[bin] + votes[bin] - QUORUM * (1 + square.length));
                best[bin] = Math.max(best[bin], running[bin]);
                votes[bin] = 0;
            }
        }
        return summits(best).stream()
                .map(bin -> Side.wall(Plane.of(normal, origin + bin * BIN_METRES)))
                .toList();
    }

    private static void add(float[] votes, double metres, float vote) {
        int bin = (int) (metres / BIN_METRES);
        if (bin >= 0 && bin < votes.length - 1) {
            votes[bin] += vote;
            votes[bin + 1] += vote;
        }
    }

    private static List<Integer> summits(float[] votes) {
        List<Integer> summits = new ArrayList<>();
        while (summits.size() < SUMMITS_PER_DIRECTION) {
            int best = 0;
            for (int bin = 0; bin < votes.length; bin++) {
                best = votes[bin] > votes[best] ? bin : best;
            }
            summits.add(best);
            Arrays.fill(votes, Math.max(0, best - APART_BINS), Math.min(votes.length, best + APART_BINS + 1), 0);
        }
        return summits;
    }

    /** A side fitted again to all the listeners that are abreast of it. */
    static Side refitted(int side, Testimony testimony) {
        List<Listener> abreast =
                testimony.ofWall(side).stream().map(Testimony.Report::listener).toList();
        if (abreast.isEmpty()) {
            return testimony.ring.sides().get(side);
        }
        Vector3 pivot = Spread.centreOf(abreast.stream().map(Listener::place).toList());
        Landmarks wall = Landmarks.none(2).with(testimony.ring.plane(side), pivot);
        JacobianRow row = new JacobianRow();
        for (double metres : MATCHING_METRES) {
            Landmarks before = wall;
            double[][] covariance = {{metres * metres, 0}, {0, TURN_RADIANS * TURN_RADIANS}};
            for (Listener listener : abreast) {
                double expected = before.distance(Reflector.wall(0), listener.place());
                Peak peak = listener.evidence().best(expected, metres * metres, 0);
                if (peak != null && peak.ratio(expected, metres * metres, 0) > 1) {
                    double predicted =
                            wall.distance(Reflector.wall(0), listener.place(), row, Landmarks.FIXED, any -> 0);
                    wall = wall.moved(
                            Kalman.update(
                                    covariance, row, peak.metres() - predicted, peak.variance() + metres * metres),
                            any -> 0);
                }
            }
        }
        return testimony.ring.sides().get(side).at(wall.planes().get(0));
    }
}
