package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.room.Route;

/**
 * The cheap update: follows the device from ping to ping among known walls.
 *
 * @param audible for each wall, the probability that it can be heard from here
 * @param matches the echoes of the latest ping that the walls explain
 * @param nats the log-likelihood ratio of those matches against clutter alone
 * @param jumped whether the device turned out not to be where its motion said
 */
record Tracker(Belief belief, double[] audible, List<Match> matches, double nats, boolean jumped) {
    /** The chance that a wall comes into hearing, or goes out of it, from one ping to the next. */
    private static final double CHANGE_CHANCE = 0.08;

    /** An echo by two walls is weaker than theirs, and more often blocked. */
    private static final double SECOND_ORDER_SHARE = 0.6;

    /** Predictions less likely than this to be answered are not worth their time. */
    private static final double LEAST_CHANCE = 0.02;

    /** A device that is not where its motion said is looked for this near to where it last was. */
    private static final double JUMP_METRES = 0.3;

    private static final double JUMP_RADIANS = 0.6;

    /** A slip that could also turn the robot would let mirrored walls outlast the turn that refutes them. */
    private static final double SLIP_RADIANS = 0.05;

    /** The odds against a jump, and for one where the odometry itself suggests it. */
    static final double JUMP_NATS = 7;

    private static final double SUSPECTED_JUMP_NATS = -2;

    /** The beam grows from the narrowest by one for each centimetre of doubt about the position. */
    private static final int NARROWEST_BEAM = 4;

    private static final int WIDEST_BEAM = 48;
    private static final double METRES_PER_BEAM = 0.01;

    private record Prediction(Route route, double chance) {}

    static Tracker of(Belief belief) {
        double[] audible = new double[belief.scene().planes().size()];
        Arrays.fill(audible, 0.5);
        return new Tracker(belief, audible, List.of(), 0, false);
    }

    /** Takes the next ping, at the expected place or, if the echoes insist, after a jump. */
    Tracker next(Echoes ping, Belief expected, boolean suspect) {
        Tracker usual = at(ping, expected);
        if (!suspect && (usual.nats >= 0 || audible.length <= belief.scene().dimension())) {
            return usual;
        }
        Tracker lost = afterJump(ping);
        return lost.nats - (suspect ? SUSPECTED_JUMP_NATS : JUMP_NATS) > usual.nats ? lost : usual;
    }

    /** Takes the next ping anywhere near the last one, whatever the motion said. */
    private Tracker afterJump(Echoes ping) {
        return listen(ping, belief.placed(belief.pose(), JUMP_METRES, JUMP_RADIANS), true);
    }

    /** Takes the next ping anywhere near the last one, but heading as the motion said. */
    Tracker afterSlip(Echoes ping, Belief expected) {
        Pose last = belief.pose();
        Pose near = new Pose(last.x(), last.y(), last.z(), expected.pose().yaw());
        return listen(ping, belief.placed(near, JUMP_METRES, SLIP_RADIANS), true);
    }

    Tracker at(Echoes ping, Belief expected) {
        return listen(ping, expected, false);
    }

    private Tracker listen(Echoes ping, Belief expected, boolean afterJump) {
        double[] prior = Arrays.stream(audible)
                .map(before -> CHANGE_CHANCE + (1 - 2 * CHANGE_CHANCE) * before)
                .toArray();
        List<Prediction> predictions = predict(ping, expected, prior);
        Association.Choices choices = associate(ping, expected, predictions);
        List<Match> found = new ArrayList<>();
        double[] posterior = prior.clone();
        for (int i = 0; i < predictions.size(); i++) {
            Prediction prediction = predictions.get(i);
            int echo = choices.echoes()[i];
            if (echo != Echoes.NONE) {
                found.add(new Match(prediction.route, echo));
            }
            int wall = prediction.route.first();
            if (prediction.route.isDirect()) {
                double silent = (prior[wall] - prediction.chance) / (1 - prediction.chance);
                posterior[wall] = echo == Echoes.NONE ? silent : (1 + 2 * prior[wall]) / 3;
            }
        }
        return new Tracker(expected.corrected(ping, found), posterior, found, choices.nats(), afterJump);
    }

    /** The likeliest first, so that they narrow the search for the others. */
    private static List<Prediction> predict(Echoes ping, Belief expected, double[] audible) {
        Scene scene = expected.scene();
        Vector3 place = expected.pose().position();
        List<Prediction> predictions = new ArrayList<>();
        for (int wall = 0; wall < audible.length; wall++) {
            predictions.add(new Prediction(
                    Route.direct(wall),
                    audible[wall] * ping.chanceAt(scene.planes().get(wall).distanceFrom(place))));
        }
        Gradient unused = new Gradient();
        for (Route route : scene.bounces()) {
            double both = SECOND_ORDER_SHARE * audible[route.first()] * audible[route.second()];
            predictions.add(new Prediction(route, both * ping.chanceAt(scene.range(route, place, unused))));
        }
        predictions.removeIf(prediction -> prediction.chance < LEAST_CHANCE);
        predictions.sort((a, b) -> Double.compare(b.chance, a.chance));
        return predictions;
    }

    private static Association.Choices associate(Echoes ping, Belief expected, List<Prediction> predictions) {
        int count = predictions.size();
        double[] ranges = new double[count];
        double[] chances = new double[count];
        double[][] products = new double[count][];
        double[][] covariance = new double[count][count];
        Gradient gradient = new Gradient();
        for (int j = 0; j < count; j++) {
            ranges[j] = expected.scene()
                    .range(predictions.get(j).route, expected.pose().position(), gradient);
            chances[j] = predictions.get(j).chance;
            products[j] = gradient.through(expected.covariance());
            for (int i = 0; i <= j; i++) {
                covariance[i][j] = gradient.dot(products[i]);
            }
        }
        double width = NARROWEST_BEAM + Math.sqrt(expected.positionVariance()) / METRES_PER_BEAM;
        return Association.best(ping, ranges, covariance, chances, (int) Math.min(WIDEST_BEAM, width));
    }
}
