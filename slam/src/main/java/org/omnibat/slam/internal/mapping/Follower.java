package org.omnibat.slam.internal.mapping;

import java.util.Arrays;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * Follows a proposed plane along the path with a small Kalman filter, whose state is the range and its slope in each
 * direction. It lets both wander as far as the path may be wrong, so a wall is found before the path is right.
 */
final class Follower {
    /** After so many nats of disappointment the plane is taken to be lost for good. */
    private static final double PATIENCE_NATS = 14;

    private final Estimate estimate;
    private final Claims claims;
    private final Slack slack;
    private final Plane plane;
    private final int size;
    private final double[] chances;
    private final double[] ratios;
    private final int[] echoes;
    private final double[] state;
    private final double[][] covariance;

    private Follower(Estimate estimate, Claims claims, Slack slack, Plane plane) {
        this.estimate = estimate;
        this.claims = claims;
        this.slack = slack;
        this.plane = plane;
        size = 1 + estimate.dimension();
        chances = new double[estimate.size()];
        Arrays.fill(chances, 0.5);
        ratios = new double[estimate.size()];
        echoes = new int[estimate.size()];
        Arrays.fill(echoes, Echoes.NONE);
        state = new double[size];
        covariance = new double[size][size];
    }

    /** Goes both ways from a station at which the vote knows the plane. */
    static Support follow(Estimate estimate, Claims claims, Slack slack, Proposal proposal) {
        Plane plane = proposal.plane();
        int station = proposal.station();
        Follower follower = new Follower(estimate, claims, slack, plane);
        for (int way : new int[] {-1, 1}) {
            follower.restart(proposal);
            follower.walk(station, way);
        }
        return Support.of(plane, follower.chances, follower.ratios, follower.echoes, estimate.usualStep);
    }

    private void restart(Proposal proposal) {
        state[0] = plane.distanceFrom(estimate.place(proposal.station()));
        Arrays.stream(covariance).forEach(row -> Arrays.fill(row, 0));
        covariance[0][0] = Math.pow(proposal.metres(), 2) / 2;
        for (int axis = 1; axis < size; axis++) {
            state[axis] = -plane.normal().get(axis - 1);
            covariance[axis][axis] = Math.pow(proposal.radians(), 2);
        }
    }

    private void walk(int from, int way) {
        double change = Support.changeChance(estimate.usualStep);
        double audible = 1 - change;
        double disappointment = 0;
        for (int station = from;
                station >= 0 && station < chances.length && disappointment < PATIENCE_NATS;
                station += way) {
            if (station != from) {
                move(estimate.place(station).minus(estimate.place(station - way)), Math.max(station, station - way));
            }
            listen(station, audible);
            double odds = audible * (1 + chances[station] * (ratios[station] - 1));
            disappointment = Math.max(0, disappointment - Math.log(odds + 1 - audible));
            audible = change + (1 - 2 * change) * odds / (odds + 1 - audible);
        }
    }

    private void move(Vector3 step, int link) {
        for (int axis = 1; axis < size; axis++) {
            state[0] += state[axis] * step.get(axis - 1);
            for (int other = 0; other < size; other++) {
                covariance[0][other] += step.get(axis - 1) * covariance[axis][other];
            }
        }
        for (int axis = 1; axis < size; axis++) {
            covariance[0][0] += step.get(axis - 1) * covariance[0][axis];
            covariance[axis][0] = covariance[0][axis];
            covariance[axis][axis] += slack.heading(link);
        }
        covariance[0][0] += slack.position(link);
    }

    private void listen(int station, double audible) {
        Echoes ping = estimate.pings.get(station);
        int echo = ping.best(state[0], covariance[0][0]);
        boolean covered = echo != Echoes.NONE && claims.cover(station, echo, plane);
        chances[station] = covered ? 0 : ping.chanceAt(Math.abs(state[0]));
        ratios[station] = echo == Echoes.NONE ? 0 : ping.ratio(echo, state[0], covariance[0][0]);
        double chance = audible * chances[station];
        if (chance * ratios[station] > 1 - chance) {
            echoes[station] = echo;
            correct(ping.metres(echo), ping.variance(echo));
        }
    }

    private void correct(double range, double variance) {
        double[] shared = covariance[0].clone();
        double miss = range - state[0];
        for (int i = 0; i < size; i++) {
            double gain = shared[i] / (shared[0] + variance);
            state[i] += gain * miss;
            for (int j = 0; j < size; j++) {
                covariance[i][j] -= gain * shared[j];
            }
        }
    }
}
