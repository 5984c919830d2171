package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Follows the device from ping to ping among given planes: a beam search over which echo belongs to which plane, with
 * a Kalman filter for the motion in each alternative. On new ground each alternative also refines its own planes.
 */
final class TrailSearch {
    /** One way to explain the pings so far. */
    static final class Trail {
        final @Nullable Trail before;
        final int ping;
        final Gaussian motion;
        final int[] echoes;
        final double score;
        private final Gait gait;
        private final Gaussian[] planes;
        private final Audibility[] audibility;

        private Trail(
                @Nullable Trail before,
                int ping,
                Gaussian motion,
                int[] echoes,
                double score,
                Gait gait,
                Gaussian[] planes,
                Audibility[] audibility) {
            this.before = before;
            this.ping = ping;
            this.motion = motion;
            this.echoes = echoes;
            this.score = score;
            this.gait = gait;
            this.planes = planes;
            this.audibility = audibility;
        }

        /** A trail that begins at a ping, with a belief about the position there and the step that led to it. */
        static Trail start(int ping, Gaussian motion, int[] echoes, Gaussian[] planes) {
            Audibility[] audibility = new Audibility[planes.length];
            Arrays.setAll(audibility, k -> echoes[k] == Candidates.NONE ? Audibility.FAINT : Audibility.STEADY);
            return new Trail(null, ping, motion, echoes, 0, Gait.TURNING, planes, audibility);
        }
    }

    /** A trail partway through the planes of its next ping. It links to the last choice that took an echo. */
    private record Choice(
            Trail trail,
            Gait gait,
            @Nullable Choice before,
            int plane,
            int echo,
            long taken,
            Gaussian motion,
            double score)
            implements Beam.Scored {}

    /** Trails that end within this many sigmas of a range of each other have the same future. */
    private static final double SAME_PLACE_SIGMAS = 4;

    /** Choices outnumber trails, because a wrong place shows only once more planes than axes have been tried. */
    private static final int CHOICES_PER_TRAIL = 4;

    private final Soundings soundings;
    private final int dimension;
    private final double stepMetres;
    private final int width;

    TrailSearch(Soundings soundings, int dimension, double stepMetres, int width) {
        this.soundings = soundings;
        this.dimension = dimension;
        this.stepMetres = stepMetres;
        this.width = width;
    }

    /** The best trail from {@code start} to the ping {@code last}. The planes already account for {@code known}. */
    Trail follow(Trail start, int last, Course known) {
        List<Trail> trails = List.of(start);
        int direction = Integer.signum(last - start.ping);
        for (int ping = start.ping + direction; ping != last + direction; ping += direction) {
            List<Choice> choices = move(trails);
            if (soundings.ping(ping).size() > 0) {
                for (int plane : mostAudibleFirst(trails.get(0))) {
                    choices = listen(choices, plane, soundings.ping(ping));
                }
            }
            trails = settle(choices, ping, !known.has(ping));
        }
        return trails.get(0);
    }

    private List<Choice> move(List<Trail> trails) {
        List<Choice> choices = new ArrayList<>();
        for (Trail trail : trails) {
            for (Gait gait : Gait.all()) {
                Gaussian motion = gait.advance(trail.motion, stepMetres);
                double score = trail.score + gait.logChanceAfter(trail.gait);
                choices.add(new Choice(trail, gait, null, 0, Candidates.NONE, 0, motion, score));
            }
        }
        return choices;
    }

    private static int[] mostAudibleFirst(Trail trail) {
        return IntStream.range(0, trail.planes.length)
                .boxed()
                .sorted(Comparator.comparing(k -> trail.audibility[k], Comparator.reverseOrder()))
                .mapToInt(k -> k)
                .toArray();
    }

    private List<Choice> listen(List<Choice> choices, int plane, Candidates ping) {
        Beam<Choice> beam = new Beam<>(CHOICES_PER_TRAIL * width);
        for (Choice choice : choices) {
            offerEchoes(choice, plane, ping, beam);
            double score = choice.score + choice.trail.audibility[plane].logChance(false);
            if (beam.admits(score)) {
                beam.offer(new Choice(
                        choice.trail,
                        choice.gait,
                        choice.before,
                        choice.plane,
                        choice.echo,
                        choice.taken,
                        choice.motion,
                        score));
            }
        }
        return beam.best();
    }

    private void offerEchoes(Choice choice, int index, Candidates ping, Beam<Choice> beam) {
        Gaussian plane = choice.trail.planes[index];
        double[] point = Vectors.point(choice.motion.mean(), dimension);
        double predicted = Track.range(plane, point);
        double planeVariance = Track.variance(plane, point);
        double variance = planeVariance + choice.motion.varianceAlong(plane.mean(), dimension);
        double base = choice.score + choice.trail.audibility[index].logWorth();
        for (long set = ping.near(predicted, variance) & ~choice.taken; set != 0; set = Candidates.withoutFirst(set)) {
            int echo = Candidates.first(set);
            double score = base + ping.evidence(echo, predicted, variance);
            if (beam.admits(score)) {
                Gaussian motion = choice.motion.given(
                        plane.mean(), dimension, ping.metres(echo) - predicted, planeVariance + ping.variance(echo));
                long taken = choice.taken | Candidates.only(echo);
                beam.offer(new Choice(choice.trail, choice.gait, choice, index, echo, taken, motion, score));
            }
        }
    }

    private List<Trail> settle(List<Choice> choices, int ping, boolean newGround) {
        List<Trail> trails = new ArrayList<>();
        for (Choice choice : choices) {
            if (trails.size() < width && isElsewhere(choice, trails)) {
                trails.add(extend(choice, ping, newGround && soundings.isFixed(choice.motion, dimension)));
            }
        }
        return trails;
    }

    private boolean isElsewhere(Choice choice, List<Trail> trails) {
        for (Trail trail : trails) {
            double apart = Vectors.distance(trail.motion.mean(), choice.motion.mean(), dimension);
            if (apart < SAME_PLACE_SIGMAS * soundings.sigma()) {
                return false;
            }
        }
        return true;
    }

    private Trail extend(Choice last, int ping, boolean refine) {
        Trail trail = last.trail;
        int[] echoes = Track.noEchoes(trail.planes.length);
        for (Choice choice = last; choice.before != null; choice = choice.before) {
            echoes[choice.plane] = choice.echo;
        }
        double[] point = Vectors.point(last.motion.mean(), dimension);
        Gaussian[] planes = trail.planes.clone();
        Audibility[] audibility = trail.audibility.clone();
        for (int k = 0; k < planes.length && soundings.ping(ping).size() > 0; k++) {
            boolean heard = echoes[k] != Candidates.NONE;
            audibility[k] = audibility[k].after(heard);
            if (heard && refine) {
                planes[k] = Track.including(
                        planes[k],
                        point,
                        soundings.ping(ping),
                        echoes[k],
                        last.motion.varianceAlong(planes[k].mean(), dimension));
            }
        }
        return new Trail(trail, ping, last.motion, echoes, last.score, last.gait, planes, audibility);
    }
}
