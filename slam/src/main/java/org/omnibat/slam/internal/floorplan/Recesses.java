package org.omnibat.slam.internal.floorplan;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.floorplan.ring.Building;
import org.omnibat.slam.internal.floorplan.ring.Listener;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.floorplan.ring.RunningVotes;
import org.omnibat.slam.internal.floorplan.ring.Testimony;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * Listens for another wall where a side of a ring is silent. Furniture silences a wall too, and so does an open door,
 * but behind neither is a parallel wall heard by way of the ceiling.
 */
final class Recesses {
    private static final double BIN_METRES = 0.008;
    private static final double PREDICTION_METRES = 0.005;

    /** The other wall is looked for up to this far to either side. */
    private static final double DEEPEST_METRES = 4;

    /** A listener this far from every place that hears the side is abreast of a silent part. */
    private static final double SILENT_METRES = 0.2;

    /** Chance seldom gives a wall this much evidence over so many listeners. */
    private static final double LEAST_NATS = 12;

    private static final int FEWEST_LISTENERS = 6;

    /** Sound that goes once more between facing walls seems to come from this near to their distance apart, behind one. */
    private static final double FLUTTER_METRES = 0.06;

    /** Clutter gives a wall about this vote at each listener, and so many of the best walls are then weighed in full. */
    private static final float QUORUM = 0.2f;

    private static final int SUMMITS = 3;

    private Recesses() {}

    /** The place along a side abreast of which another wall was heard, nearer or further. */
    static OptionalDouble along(int side, Testimony testimony) {
        Ring ring = testimony.ring;
        Plane wall = ring.plane(side);
        double[] heard = testimony.heardAlong(side);
        List<Listener> silent = testimony.ofWall(side).stream()
                .map(Testimony.Report::listener)
                .filter(listener -> Arrays.stream(heard)
                        .allMatch(along -> Math.abs(along - ring.along(side, listener.place())) > SILENT_METRES))
                .toList();
        RunningVotes votes = new RunningVotes((int) (2 * DEEPEST_METRES / BIN_METRES));
        for (Listener listener : silent) {
            float gain = (float) listener.beam().gain(wall.normal());
            votes.nextVoter(gain * QUORUM);
            for (int at = 0; at < listener.evidence().size(); at++) {
                Peak peak = listener.evidence().peak(at);
                double depth = peak.metres() - wall.distanceFrom(listener.place());
                if (peak.overhead() && Math.abs(depth) > Building.DEEPEST_FURNITURE_METRES) {
                    double weight = peak.weightWithout(testimony.explained(listener.keyframe()));
                    votes.add(
                            (depth + DEEPEST_METRES) / BIN_METRES,
                            gain * (float) Math.log(1 + weight / (2 * BIN_METRES)));
                }
            }
        }
        for (int bin : votes.summits(SUMMITS, 1)) {
            double depth = bin * BIN_METRES - DEEPEST_METRES;
            Plane other = wall.moved(depth, 0, 0);
            Run run = Run.best(silent.stream()
                    .mapToDouble(listener -> nats(other, listener, testimony))
                    .toArray());
            if (run.nats() > LEAST_NATS && run.to() - run.from() >= FEWEST_LISTENERS && !isFlutter(depth, wall, ring)) {
                return OptionalDouble.of(
                        ring.along(side, silent.get((run.from() + run.to()) / 2).place()));
            }
        }
        return OptionalDouble.empty();
    }

    private static boolean isFlutter(double depth, Plane wall, Ring ring) {
        return ring.corners().stream()
                .mapToDouble(wall::distanceFrom)
                .anyMatch(apart -> depth > apart / 2
                        && Math.abs(Math.IEEEremainder(depth, apart)) < FLUTTER_METRES
                        && apart > Building.DEEPEST_FURNITURE_METRES / 2);
    }

    private static double nats(Plane wall, Listener listener, Testimony testimony) {
        double distance = wall.distanceFrom(listener.place());
        double variance = PREDICTION_METRES * PREDICTION_METRES;
        long explained = testimony.explained(listener.keyframe());
        Peak peak = listener.evidence().best(distance, variance, explained);
        double ratio = listener.evidence().silence(distance)
                + (peak != null && peak.overhead() ? peak.ratio(distance, variance, explained) : 0);
        return Math.log(Beam.ratio(listener.beam().gain(wall.normal()), ratio));
    }
}
