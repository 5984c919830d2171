package org.omnibat.slam.internal.floorplan.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.RunningVotes;
import org.omnibat.slam.internal.floorplan.ring.Side;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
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
        RunningVotes votes = new RunningVotes((int) (4 * FARTHEST_METRES / 3 / BIN_METRES));
        double[] asides = new double[square.length];

        for (Listener listener : testimony.members) {
            double shift = normal.dot(listener.place()) - origin;
            long explained = testimony.explained(listener.keyframe());
            float gain = (float) listener.beam().gain(normal);
            votes.nextVoter(gain * QUORUM * (1 + square.length));
            Arrays.setAll(asides, side -> ring.plane(square[side]).distanceFrom(listener.place()));
            for (int at = 0; at < listener.evidence().size(); at++) {
                Peak peak = listener.evidence().peak(at);
                double weight = peak.weightWithout(explained);
                if (weight > 0) {
                    float vote = gain * (float) Math.log(1 + weight / (2 * BIN_METRES));
                    votes.add((shift + peak.metres()) / BIN_METRES, vote);

                    for (double aside : asides) {
                        if (aside > 0 && aside < peak.metres()) {
                            votes.add(
                                    (shift + Math.sqrt(peak.metres() * peak.metres() - aside * aside)) / BIN_METRES,
                                    vote);
                        }
                    }
                }
            }
        }
        return votes.summits(SUMMITS_PER_DIRECTION, APART_BINS).stream()
                .map(bin -> Side.wall(Plane.of(normal, origin + bin * BIN_METRES)))
                .toList();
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
                if (peak != null
                        && listener.beam().gain(before.planes().get(0).normal())
                                        * peak.ratio(expected, metres * metres, 0)
                                > 1) {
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
