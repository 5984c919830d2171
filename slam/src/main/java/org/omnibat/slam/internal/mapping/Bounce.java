package org.omnibat.slam.internal.mapping;

import java.util.Arrays;
import java.util.Optional;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.room.Route;

/**
 * The echo from a square corner, where it is really heard. It gives the angle of the two walls with no other sensor.
 * A sharper corner is no use: its two ways round differ by where the speaker sits beside the microphone.
 *
 * @param echoes its echo at each station, or {@link Echoes#NONE}
 * @param nats the log-likelihood ratio in its favour
 */
record Bounce(Route route, int[] echoes, double nats) {
    private static final double GRID = 0.0005;

    /** The cosine is looked for this far from 0. */
    private static final double REACH = 0.04;

    /** Walls fitted this far from square are still tried: odometry can shear a rectangle by some degrees. */
    private static final double SHEAR_COSINE = 0.15;

    private static final double CHANCE = 0.35;

    /** Twice what chance gives at the best of all the cosines tried. */
    private static final double LEAST_NATS = 11;

    /**
     * Votes on the cosine from the walls' own measured ranges. Gating on the fitted cosine instead would pick up
     * clutter that confirms it, right or wrong.
     */
    static Optional<Bounce> between(Route route, Estimate estimate) {
        Support a = estimate.supports.get(route.first());
        Support b = estimate.supports.get(route.second());
        if (Math.abs(a.plane().cosineTo(b.plane())) > SHEAR_COSINE) {
            return Optional.empty();
        }
        double[] nats = new double[(int) (2 * REACH / GRID)];
        int[] both =
                a.heard().filter(station -> b.echoes()[station] != Echoes.NONE).toArray();
        for (int station : both) {
            vote(estimate.pings.get(station), a.echoes()[station], b.echoes()[station], nats);
        }
        int best = 0;
        for (int bin = 0; bin < nats.length; bin++) {
            best = nats[bin] > nats[best] ? bin : best;
        }
        double total = nats[best] + both.length * Math.log(1 - CHANCE);
        double cosine = best * GRID - REACH;
        if (total < LEAST_NATS || !Route.joins(cosine)) {
            return Optional.empty();
        }
        int[] echoes = new int[estimate.size()];
        Arrays.setAll(echoes, station -> echoAt(estimate, station, a, b, cosine));
        return Optional.of(new Bounce(route, echoes, total));
    }

    private static void vote(Echoes ping, int first, int second, double[] nats) {
        double toFirst = ping.metres(first);
        double toSecond = ping.metres(second);
        double shared = (ping.variance(first) + ping.variance(second)) / 2;
        double farthest = Route.byBoth(toFirst, toSecond, -REACH);
        int nearest = Math.max(ping.from(Route.byBoth(toFirst, toSecond, REACH)), Math.max(first, second) + 1);
        for (int echo = nearest; echo < ping.size() && ping.metres(echo) < farthest; echo++) {
            double range = ping.metres(echo);
            double variance = shared + ping.variance(echo);
            double metresPerBin = GRID * toFirst * toSecond / range;
            double centre =
                    ((toFirst * toFirst + toSecond * toSecond - range * range) / (2 * toFirst * toSecond) + REACH)
                            / GRID;
            double reach = Echoes.GATE_SIGMAS * Math.sqrt(variance) / metresPerBin;
            for (int bin = (int) Math.max(0, centre - reach); bin < Math.min(nats.length, centre + reach); bin++) {
                nats[bin] += Math.log(
                        1 + CHANCE / (1 - CHANCE) * ping.ratioOfMiss(echo, (bin - centre) * metresPerBin, variance));
            }
        }
    }

    private static int echoAt(Estimate estimate, int station, Support a, Support b, double cosine) {
        if (!a.audible().get(station) || !b.audible().get(station)) {
            return Echoes.NONE;
        }
        Echoes ping = estimate.pings.get(station);
        Vector3 place = estimate.place(station);
        return ping.best(
                Route.byBoth(a.plane().distanceFrom(place), b.plane().distanceFrom(place), cosine),
                Math.pow(ping.typicalSigma(), 2));
    }
}
