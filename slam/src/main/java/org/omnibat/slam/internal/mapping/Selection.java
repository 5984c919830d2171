package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.room.Route;

/**
 * Decides afresh which planes are walls, on the fitted path. Each must earn its place from echoes that the others
 * leave unexplained, so duplicates, twins, corners and mirrored ghosts fall away.
 */
final class Selection {

    /** A fit that follows an echo more closely than this says nothing of whether the echo was expected. */
    private static final double MOST_LEVERAGE = 0.995;

    /** Directions nearer to each other than about 5° are the same. */
    static final double SAME_COSINE = 0.996;

    private final Estimate estimate;

    /** A plane to be judged, with the variance of its predicted range and the echo that it was fitted to, by station. */
    private record Trial(Plane plane, double[] variances, int[] fitted) {}

    Selection(Estimate estimate) {
        this.estimate = estimate;
    }

    /** Replaces the estimate's walls and matches, and returns what those walls account for. */
    Claims select() {
        Claims none = new Claims(estimate);
        Map<Trial, Support> alone = new LinkedHashMap<>();
        for (int wall = 0; wall < estimate.scene.planes().size(); wall++) {
            Trial trial = trialOf(wall);
            Support support = support(trial, none);
            alone.put(trial, support);
            mirrored(trial, support).ifPresent(mirror -> alone.put(mirror, support(mirror, none)));
        }
        // The best go first, to settle who owns an echo; then the nearest, since no echo is nearer than its walls.
        Map<Trial, Support> owners =
                admit(alone, Comparator.comparingDouble(support -> -support.total()), new Claims(estimate));
        Claims claims = new Claims(estimate);
        admit(owners, Comparator.comparingDouble(support -> support.nearest(estimate.pings)), claims);
        estimate.supports = claims.walls();
        estimate.bounces = bounces();
        estimate.scene = estimate.scene.with(
                claims.walls().stream().map(Support::plane).toList(),
                estimate.bounces.stream().map(Bounce::route).toList());
        estimate.matches =
                IntStream.range(0, estimate.size()).mapToObj(this::matchesAt).toList();
        return claims;
    }

    /** The support of a wall's mirror image in the line, or plane, from which it was heard, if that is another wall. */
    Optional<Support> rivalOf(int wall) {
        Support own = estimate.supports.get(wall);
        Claims others = new Claims(estimate);
        estimate.supports.stream().filter(support -> !support.equals(own)).forEach(others::accept);
        Trial trial = trialOf(wall);
        return mirrored(trial, own)
                .map(mirror -> support(mirror, others))
                .filter(rival -> rival.total() > support(trial, others).total() / 2);
    }

    private Map<Trial, Support> admit(Map<Trial, Support> trials, Comparator<Support> order, Claims claims) {
        Map<Trial, Support> admitted = new LinkedHashMap<>();
        for (Map.Entry<Trial, Support> entry : trials.entrySet().stream()
                .sorted(Map.Entry.comparingByValue(order))
                .toList()) {
            Support support = support(entry.getKey(), claims);
            if (claims.leaveRoomFor(support)) {
                claims.accept(support);
                admitted.put(entry.getKey(), support);
            }
        }
        return admitted;
    }

    private Trial trialOf(int wall) {
        double[] variances = new double[estimate.size()];
        int[] fitted = new int[estimate.size()];
        Route route = Route.direct(wall);
        Gradient gradient = new Gradient();
        for (int station = 0; station < estimate.size(); station++) {
            estimate.scene.range(route, estimate.place(station), gradient);
            variances[station] = estimate.uncertainty().variance(station, gradient);
            fitted[station] = Echoes.NONE;
            for (Match match : estimate.matches.get(station)) {
                fitted[station] = match.route().equals(route) ? match.echo() : fitted[station];
            }
        }
        return new Trial(estimate.scene.planes().get(wall), variances, fitted);
    }

    private Optional<Trial> mirrored(Trial trial, Support support) {
        List<Vector3> heardFrom = support.heard().mapToObj(estimate::place).toList();
        if (heardFrom.isEmpty()) {
            return Optional.empty();
        }
        Spread spread = Spread.of(heardFrom, estimate.dimension());
        Plane mirror = Plane.of(spread.thinnest(), spread.thinnest().dot(spread.centre()))
                .mirror(trial.plane);
        return mirror.cosineTo(trial.plane) > SAME_COSINE
                ? Optional.empty()
                : Optional.of(new Trial(mirror, trial.variances, trial.fitted));
    }

    private Support support(Trial trial, Claims claims) {
        double[] chances = new double[estimate.size()];
        double[] ratios = new double[estimate.size()];
        int[] echoes = new int[estimate.size()];
        for (int station = 0; station < estimate.size(); station++) {
            Echoes ping = estimate.pings.get(station);
            double range = trial.plane.distanceFrom(estimate.place(station));
            int echo = ping.best(range, trial.variances[station]);
            echoes[station] = echo;
            if (echo == Echoes.NONE || !claims.cover(station, echo, trial.plane)) {
                chances[station] = ping.chanceAt(Math.abs(range));
                ratios[station] = echo == Echoes.NONE ? 0 : ratio(trial, station, echo, range);
            }
        }
        return Support.of(trial.plane, chances, ratios, echoes, estimate.usualStep);
    }

    /** An echo that the path was fitted to is judged as if it had been left out, or it would confirm itself. */
    private double ratio(Trial trial, int station, int echo, double range) {
        Echoes ping = estimate.pings.get(station);
        if (echo != trial.fitted[station]) {
            return ping.ratio(echo, range, trial.variances[station]);
        }
        double free = 1 - Math.min(MOST_LEVERAGE, trial.variances[station] / ping.variance(echo));
        return ping.ratioOfMiss(echo, (ping.metres(echo) - range) / free, ping.variance(echo) / free);
    }

    private List<Match> matchesAt(int station) {
        List<Match> matches = new ArrayList<>();
        BitSet taken = new BitSet();
        List<Support> walls = estimate.supports;
        for (int wall = 0; wall < walls.size(); wall++) {
            int echo = walls.get(wall).echoes()[station];
            if (echo != Echoes.NONE) {
                matches.add(new Match(Route.direct(wall), echo));
                taken.set(echo);
            }
        }
        for (Bounce bounce : estimate.bounces) {
            int echo = bounce.echoes()[station];
            if (echo != Echoes.NONE && !taken.get(echo)) {
                matches.add(new Match(bounce.route(), echo));
                taken.set(echo);
            }
        }
        return matches;
    }

    private List<Bounce> bounces() {
        List<Bounce> bounces = new ArrayList<>();
        for (int b = 0; b < estimate.supports.size(); b++) {
            for (int a = 0; a < b; a++) {
                Bounce.between(new Route(a, b), estimate).ifPresent(bounces::add);
            }
        }
        return bounces;
    }
}
