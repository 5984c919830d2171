package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.DoubleStream;
import org.omnibat.slam.Pose;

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

    private Retracking() {}

    /** {@code known} gives the walls; its pose is not used. */
    static void run(Estimate estimate, Belief known) {
        Tracker tracker = Tracker.of(known.widened(SECOND_THOUGHTS));
        Pose[] poses = new Pose[estimate.size()];
        List<List<Match>> matches = new ArrayList<>();
        BitSet jumps = new BitSet();
        DoubleStream.Builder surprises = DoubleStream.builder();
        for (int station = 0; station < estimate.size(); station++) {
            Motion motion = station == 0 ? null : estimate.stations.get(station).motion();
            double doubt = station == 0 && known.scene().planes().size() > estimate.dimension() ? FIRST_DOUBT : 1;
            Belief expected = motion == null
                    ? tracker.belief().placed(estimate.poses[station], doubt * PLACE_METRES, doubt * PLACE_RADIANS)
                    : tracker.belief().driven(motion, estimate.roughness);
            tracker = station == 0
                    ? Tracker.of(expected).next(estimate.pings.get(0), expected, false)
                    : tracker.next(estimate.pings.get(station), expected, motion != null && motion.suspect());
            poses[station] = tracker.belief().pose();
            matches.add(tracker.matches());
            jumps.set(station, tracker.jumped());
            if (motion != null && tracker.matches().size() > estimate.dimension()) {
                surprises.add(surprise(expected, tracker.belief()));
            }
        }
        estimate.poses = poses;
        estimate.scene = tracker.belief().scene();
        estimate.matches = matches;
        estimate.jumps = jumps;
        estimate.roughness = roughness(estimate.roughness, surprises.build().toArray());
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
