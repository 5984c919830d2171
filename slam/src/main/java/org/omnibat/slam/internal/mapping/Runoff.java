package org.omnibat.slam.internal.mapping;

import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/** Sharpens the winner of a coarse vote: its own voters vote again, on ever finer planes around it. */
final class Runoff {
    /** Each round tries this many steps to either side, in offset and in each tilt. */
    private static final int STEPS = 2;

    private final List<Ballot> ballots;
    private final Vector3 centre;
    private final double radius;
    private final int dimension;

    /** An echo that lies near the plane. */
    record Ballot(int station, Vector3 place, double range, double weight) {}

    Runoff(List<Ballot> ballots, Vector3 centre, double radius, int dimension) {
        this.ballots = ballots;
        this.centre = centre;
        this.radius = radius;
        this.dimension = dimension;
    }

    /** From a plane that is good to {@code coarse} metres to one that is good to {@code fine}. */
    Proposal sharpen(Plane winner, double coarse, double fine) {
        Plane plane = winner;
        double metres = coarse;
        do {
            metres = Math.max(fine, metres / 2);
            plane = bestAround(plane, metres);
        } while (metres > fine);
        Plane best = plane;
        int[] voters = ballots.stream()
                .filter(ballot -> Math.abs(miss(ballot, best)) < fine)
                .mapToInt(Ballot::station)
                .toArray();
        int station =
                voters.length > 0 ? voters[voters.length / 2] : ballots.get(0).station();
        return new Proposal(best, station, fine, fine / Math.max(radius, fine));
    }

    private Plane bestAround(Plane plane, double metres) {
        double radians = metres / Math.max(radius, metres);
        int acrossSteps = dimension == 3 ? STEPS : 0;
        Plane best = plane;
        double most = 0;
        for (int along = -STEPS; along <= STEPS; along++) {
            for (int across = -acrossSteps; across <= acrossSteps; across++) {
                Plane tilted = plane.moved(0, along * radians, across * radians);
                double pivot = plane.distanceFrom(centre) - tilted.distanceFrom(centre);
                for (int shift = -STEPS; shift <= STEPS; shift++) {
                    Plane trial =
                            new Plane(tilted.normal(), tilted.offset() + pivot + shift * metres / 2, tilted.along());
                    double votes = votes(trial, metres);
                    best = votes > most ? trial : best;
                    most = Math.max(most, votes);
                }
            }
        }
        return best;
    }

    private double votes(Plane plane, double metres) {
        double votes = 0;
        for (Ballot ballot : ballots) {
            double share = miss(ballot, plane) / metres;
            votes += ballot.weight * Math.max(0, 1 - share * share);
        }
        return votes;
    }

    private static double miss(Ballot ballot, Plane plane) {
        return ballot.range - plane.distanceFrom(ballot.place);
    }
}
