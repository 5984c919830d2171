package org.omnibat.slam.internal.floorplan;

import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Measurement;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.graph.Marginals;

/** The uncertainty of a ring's sizes. Each includes the error in the speed of sound, which scales the whole map. */
final class Precision {
    /** A wall that the fit did not hold is a guess, to about this. */
    private static final double GUESS_METRES = 0.5;

    /** Walls bow and lean by this much, so no size of a room is better defined. */
    private static final double BUILT_METRES = 0.001;

    private final Ring ring;
    private final int firstWall;
    private final Marginals marginals;
    private final double scaleSigma;

    /** {@code scaleSigma} is the relative error of the speed of sound. */
    Precision(Ring ring, int firstWall, Marginals marginals, double scaleSigma) {
        this.ring = ring;
        this.firstWall = firstWall;
        this.marginals = marginals;
        this.scaleSigma = scaleSigma;
    }

    /** The extent of the ring in a direction. */
    Measurement extent(Vector3 direction) {
        Comparator<Integer> order = Comparator.comparingDouble(corner -> direction.dot(ring.corner(corner)));
        List<Integer> corners = IntStream.range(0, ring.size()).boxed().toList();
        return between(Collections.min(corners, order), Collections.max(corners, order), direction);
    }

    Measurement length(int side) {
        return between(side, ring.next(side), ring.plane(side).along());
    }

    Measurement area() {
        List<Marginals.Term> terms = IntStream.range(0, ring.size())
                .mapToObj(side -> new Marginals.Term(
                        firstWall + side, ring.pointOn(side, ring.length(side) / 2), ring.length(side)))
                .toList();
        double side = Math.sqrt(ring.area());
        double fitted = Math.min(GUESS_METRES * side, Math.hypot(marginals.sigma(terms), 2 * BUILT_METRES * side));
        return new Measurement(ring.area(), Math.hypot(fitted, 2 * scaleSigma * ring.area()));
    }

    private Measurement between(int from, int to, Vector3 direction) {
        double metres = direction.dot(ring.corner(to).minus(ring.corner(from)));
        double fitted = marginals.sigma(Stream.concat(shift(to, direction), shift(from, direction.times(-1)))
                .toList());
        return new Measurement(
                metres, Math.hypot(Math.min(GUESS_METRES, Math.hypot(fitted, BUILT_METRES)), scaleSigma * metres));
    }

    /** How a corner moves in a direction as its two walls do. */
    private Stream<Marginals.Term> shift(int corner, Vector3 direction) {
        int before = ring.previous(corner);
        Vector3 first = ring.plane(before).normal();
        Vector3 second = ring.plane(corner).normal();
        double sine = first.cross(second).z();
        return Stream.of(
                new Marginals.Term(
                        firstWall + before,
                        ring.corner(corner),
                        direction.cross(second).z() / sine),
                new Marginals.Term(
                        firstWall + corner,
                        ring.corner(corner),
                        first.cross(direction).z() / sine));
    }
}
