package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.echoes.Echoes;

/** Runs the tracker over all the stations again, with the walls as they are now known, and so takes back old matches. */
final class Retracking {
    /** The walls were fitted to these very echoes, so their covariance is widened to leave room for another account. */
    private static final double SECOND_THOUGHTS = 4;

    /** A station that no motion leads to is looked for this near to where it was. */
    private static final double PLACE_METRES = 0.02;

    private static final double PLACE_RADIANS = 0.04;

    /** Odometry is taken to be between this much better and this much worse than good odometry. */
    private static final double LEAST_ROUGHNESS = 0.7;

    private static final double MOST_ROUGHNESS = 6;

    /** The roughness assumed so far counts as this many steps. */
    private static final int PRIOR_STEPS = 12;

    /** One slip counts as no more than this many times the expected correction, squared. */
    private static final double MOST_SURPRISE = 6;

    /** Nothing comes before the first station to correct it, so once walls can place it, it is sought more widely. */
    private static final double FIRST_DOUBT = 3;

    /** A ping that explains less than this share of what the ones before it did may follow a slip of the odometry. */
    private static final double SETBACK_SHARE = 0.6;

    /** One ping seldom proves a slip, so both accounts are followed for this many more. */
    private static final int LOOK_AHEAD = 4;

    private final Estimate estimate;

    private Retracking(Estimate estimate) {
        this.estimate = estimate;
    }

    /** {@code known} gives the walls; its pose is not used. */
    static void run(Estimate estimate, Belief known) {
        new Retracking(estimate).run(known);
    }

    private void run(Belief known) {
        double doubt = known.scene().planes().size() > estimate.dimension() ? FIRST_DOUBT : 1;
        Belief first =
                known.widened(SECOND_THOUGHTS).placed(estimate.poses[0], doubt * PLACE_METRES, doubt * PLACE_RADIANS);
        Tracker tracker = Tracker.of(first).at(estimate.pings.get(0), first);
        List<Pose> poses = new ArrayList<>(List.of(tracker.belief().pose()));
        List<List<Match>> matches = new ArrayList<>(List.of(tracker.matches()));
        BitSet jumps = new BitSet();
        DoubleStream.Builder surprises = DoubleStream.builder();
        double usualNats = 0;
        for (int station = 1; station < estimate.size(); station++) {
            usualNats += (tracker.nats() - usualNats) / LOOK_AHEAD;
            Belief expected = expected(tracker, station);
            Tracker next = next(tracker, expected, station);
            boolean driven = estimate.stations.get(station).motion() != null;
            tracker = driven
                            && estimate.maySlip
                            && usualNats > Tracker.JUMP_NATS
                            && next.nats() < SETBACK_SHARE * usualNats
                    ? likelier(next, tracker.afterSlip(estimate.pings.get(station), expected), station)
                    : next;
            poses.add(tracker.belief().pose());
            matches.add(tracker.matches());
            jumps.set(station, tracker.jumped());
            if (driven && tracker.matches().size() > estimate.dimension()) {
                surprises.add(surprise(expected, tracker.belief()));
            }
        }
        estimate.poses = poses.toArray(Pose[]::new);
        estimate.scene = tracker.belief().scene();
        estimate.matches = matches;
        estimate.jumps = jumps;
        estimate.roughness = roughness(estimate.roughness, surprises.build().toArray());
    }

    private Belief expected(Tracker tracker, int station) {
        Motion motion = estimate.stations.get(station).motion();
        return motion == null
                ? tracker.belief().placed(estimate.poses[station], PLACE_METRES, PLACE_RADIANS)
                : tracker.belief().driven(motion, estimate.roughness);
    }

    private Tracker next(Tracker tracker, Belief expected, int station) {
        Motion motion = estimate.stations.get(station).motion();
        boolean suspect = motion != null && motion.suspect();
        Echoes ping = estimate.pings.get(station);
        return suspect || estimate.maySlip ? tracker.next(ping, expected, suspect) : tracker.at(ping, expected);
    }

    private Tracker likelier(Tracker driven, Tracker jumped, int station) {
        return natsAhead(jumped, station) - Tracker.JUMP_NATS > natsAhead(driven, station) ? jumped : driven;
    }

    private double natsAhead(Tracker from, int station) {
        Tracker tracker = from;
        double nats = tracker.nats();
        for (int ahead = station + 1; ahead <= station + LOOK_AHEAD && ahead < estimate.size(); ahead++) {
            tracker = next(tracker, expected(tracker, ahead), ahead);
            nats += tracker.nats() - (tracker.jumped() ? Tracker.JUMP_NATS : 0);
        }
        return nats;
    }

    /** The squared correction of the position over what the filter expected of it: 1 on average when it is right. */
    private static double surprise(Belief before, Belief after) {
        double correction = after.pose().position().distanceTo(before.pose().position());
        double expected = before.positionVariance() - after.positionVariance();
        return expected > 0 ? Math.min(MOST_SURPRISE, correction * correction / expected) : 1;
    }

    private static double roughness(double assumed, double[] surprises) {
        double mean = (PRIOR_STEPS + Arrays.stream(surprises).sum()) / (PRIOR_STEPS + surprises.length);
        return Math.max(LEAST_ROUGHNESS, Math.min(MOST_ROUGHNESS, assumed * Math.sqrt(mean)));
    }
}
