package org.omnibat.slam.internal.sorting.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.sorting.model.Audibility;
import org.omnibat.slam.internal.sorting.model.Candidates;
import org.omnibat.slam.internal.sorting.model.Gaussian;
import org.omnibat.slam.internal.sorting.model.PartialPath;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Sorting;
import org.omnibat.slam.internal.sorting.model.Soundings;

/** Finds the planes that are heard along a given path, and gives each echo to at most one of them. */
final class TrackFinder {
    /** A plane that is being grown outward from one echo. It links to the last ping at which it was heard. */
    private record Shoot(
            @Nullable Shoot before, int ping, int echo, Gaussian plane, Audibility audibility, double score)
            implements SearchBeam.Alternative {}

    /** Clutter seldom lines up as well as this, in the thousands of tries that a search makes. */
    private static final double LEAST_EVIDENCE_NATS = 5;

    /** How many of a ping's unexplained echoes are tried as the start of a plane. */
    private static final int STARTS_PER_PING = 5;

    /** Alternatives are kept until a few more pings than the plane has unknowns have been tried. */
    private static final int TRIAL_PINGS = 4;

    /** How many alternatives that is. Until its unknowns are fixed, a plane fits nearly any echo. */
    private static final int TRIAL_WIDTH = 6;

    private final Soundings soundings;
    private final PartialPath path;
    private final List<PlaneTrack> known;
    private final Gaussian[] positions;

    TrackFinder(Sorting sorting) {
        soundings = sorting.soundings();
        path = sorting.path();
        known = sorting.tracks();
        positions = new Gaussian[soundings.size()];
        for (int ping : path.placed()) {
            positions[ping] = sorting.locate(ping);
        }
    }

    /** The best of the known tracks and of new ones, which are sought at every {@code stride}-th placed ping. */
    List<PlaneTrack> revise(int stride) {
        List<PlaneTrack> all = new ArrayList<>(known);
        long[] explained = new long[soundings.size()];
        known.forEach(track -> claim(track, explained));
        int[] placed = path.placed();
        for (int centre = stride / 2; centre < placed.length; centre += stride) {
            int ping = placed[centre];
            for (int echo : soundings.ping(ping).likeliest(STARTS_PER_PING, explained[ping])) {
                PlaneTrack track = grow(centre, echo);
                if (track != null && track.evidence() > LEAST_EVIDENCE_NATS) {
                    all.add(track);
                    claim(track, explained);
                }
            }
        }
        return TwinTracks.without(soundings, path, select(all));
    }

    private @Nullable PlaneTrack grow(int centre, int echo) {
        int[] placed = path.placed();
        int ping = placed[centre];
        Gaussian plane = PlaneTrack.including(
                PlaneTrack.unknownPlane(soundings.dimension()),
                path.at(ping),
                soundings.ping(ping),
                echo,
                positions[ping].totalVariance(soundings.dimension()) / soundings.dimension());
        List<Shoot> shoots = List.of(new Shoot(null, ping, echo, plane, Audibility.LIKELY, 0));
        int trial = soundings.dimension() + TRIAL_PINGS;
        int tried = 0;
        for (int turn = 1; tried < placed.length - 1; turn++) {
            int index = turn % 2 == 1 ? centre + (turn + 1) / 2 : centre - turn / 2;
            if (index >= 0 && index < placed.length) {
                shoots = extend(shoots, placed[index], ++tried < trial ? TRIAL_WIDTH : 1);
                if (tried >= trial && shoots.get(0).score < 0) {
                    return null;
                }
            }
        }
        int[] echoes = PlaneTrack.noEchoes(soundings.size());
        for (Shoot shoot = shoots.get(0); shoot != null; shoot = shoot.before) {
            echoes[shoot.ping] = shoot.echo;
        }
        Gaussian found = shoots.get(0).plane;
        return PlaneTrack.fit(soundings, path, echoes, index -> slack(found, index));
    }

    /** The variance of a plane's range that comes from not knowing a point exactly. */
    private double slack(Gaussian plane, int ping) {
        return positions[ping].varianceAlong(plane.mean(), soundings.dimension());
    }

    private List<Shoot> extend(List<Shoot> shoots, int index, int width) {
        SearchBeam<Shoot> beam = new SearchBeam<>(width);
        Candidates ping = soundings.ping(index);
        double[] point = path.at(index);
        for (Shoot shoot : shoots) {
            double predicted = PlaneTrack.range(shoot.plane, point);
            double slack = slack(shoot.plane, index);
            double variance = PlaneTrack.variance(shoot.plane, point) + slack;
            Audibility audibility = shoot.audibility;
            double missed = shoot.score + audibility.logChance(false);
            beam.offer(new Shoot(shoot.before, shoot.ping, shoot.echo, shoot.plane, audibility.after(false), missed));
            for (long set = ping.near(predicted, variance); set != 0; set = Candidates.withoutFirst(set)) {
                int echo = Candidates.first(set);
                double score = shoot.score + audibility.logChance(true) + ping.evidence(echo, predicted, variance);
                if (beam.admits(score)) {
                    Gaussian plane = PlaneTrack.including(shoot.plane, point, ping, echo, slack);
                    beam.offer(new Shoot(shoot, index, echo, plane, audibility.after(true), score));
                }
            }
        }
        return beam.best();
    }

    /** Takes tracks in order of evidence. One that loses echoes to a better one competes again with the rest. */
    private List<PlaneTrack> select(List<PlaneTrack> tracks) {
        PriorityQueue<PlaneTrack> queue = new PriorityQueue<>(Comparator.comparingDouble(track -> -track.evidence()));
        queue.addAll(tracks);
        List<PlaneTrack> chosen = new ArrayList<>();
        long[] taken = new long[soundings.size()];
        while (!queue.isEmpty() && chosen.size() < soundings.mostTracks()) {
            PlaneTrack track = queue.remove();
            if (track.evidence() < LEAST_EVIDENCE_NATS) {
                break;
            }
            int[] free = freeEchoes(track, taken);
            if (Arrays.equals(free, track.echoes())) {
                chosen.add(track);
                claim(track, taken);
            } else {
                queue.add(track.reduced(soundings, path, free));
            }
        }
        return chosen;
    }

    private int[] freeEchoes(PlaneTrack track, long[] taken) {
        int[] free = track.echoes().clone();
        for (int ping : path.placed()) {
            if ((taken[ping] & Candidates.only(free[ping])) != 0) {
                free[ping] = Candidates.NONE;
            }
        }
        return free;
    }

    private void claim(PlaneTrack track, long[] taken) {
        for (int ping : path.placed()) {
            taken[ping] |= Candidates.only(track.echoes()[ping]);
        }
    }
}
