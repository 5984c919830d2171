package org.omnibat.slam.internal.sorting.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.geometry.Vectors;
import org.omnibat.slam.internal.sorting.model.Audibility;
import org.omnibat.slam.internal.sorting.model.Candidates;
import org.omnibat.slam.internal.sorting.model.Gaussian;
import org.omnibat.slam.internal.sorting.model.Homogeneous;
import org.omnibat.slam.internal.sorting.model.MotionMode;
import org.omnibat.slam.internal.sorting.model.PartialPath;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Soundings;

/**
 * Follows the device from ping to ping among given planes: a beam search over which echo belongs to which plane, with
 * a Kalman filter for the motion in each alternative. On new ground each alternative also refines its own planes.
 */
final class HypothesisTracker {
    /** One way to explain the pings so far. */
    static final class Branch {
        final @Nullable Branch before;
        final int ping;
        final Gaussian motion;
        final int[] echoes;
        final double score;
        private final MotionMode mode;
        private final Gaussian[] planes;
        private final Audibility[] audibility;

        private Branch(
                @Nullable Branch before,
                int ping,
                Gaussian motion,
                int[] echoes,
                double score,
                MotionMode mode,
                Gaussian[] planes,
                Audibility[] audibility) {
            this.before = before;
            this.ping = ping;
            this.motion = motion;
            this.echoes = echoes;
            this.score = score;
            this.mode = mode;
            this.planes = planes;
            this.audibility = audibility;
        }

        /** A branch that begins at a ping, with a belief about the position there and the step that led to it. */
        static Branch start(int ping, Gaussian motion, int[] echoes, Gaussian[] planes) {
            Audibility[] audibility = new Audibility[planes.length];
            Arrays.setAll(audibility, k -> echoes[k] == Candidates.NONE ? Audibility.FAINT : Audibility.STEADY);
            return new Branch(null, ping, motion, echoes, 0, MotionMode.TURNING, planes, audibility);
        }
    }

    /** A branch partway through the planes of its next ping. It links to the last choice that took an echo. */
    private record Choice(
            Branch branch,
            MotionMode mode,
            @Nullable Choice before,
            int plane,
            int echo,
            long taken,
            Gaussian motion,
            double score)
            implements SearchBeam.Alternative {}

    /** Branches that end within this many sigmas of a range of each other have the same future. */
    private static final double SAME_PLACE_SIGMAS = 4;

    /** Choices outnumber branches, because a wrong place shows only once more planes than axes have been tried. */
    private static final int CHOICES_PER_BRANCH = 4;

    private final Soundings soundings;
    private final int dimension;
    private final double stepMetres;
    private final int width;

    HypothesisTracker(Soundings soundings, int dimension, double stepMetres, int width) {
        this.soundings = soundings;
        this.dimension = dimension;
        this.stepMetres = stepMetres;
        this.width = width;
    }

    /** The best branch from {@code start} to the ping {@code last}. The planes already account for {@code known}. */
    Branch follow(Branch start, int last, PartialPath known) {
        List<Branch> branches = List.of(start);
        int direction = Integer.signum(last - start.ping);
        for (int ping = start.ping + direction; ping != last + direction; ping += direction) {
            List<Choice> choices = move(branches);
            if (soundings.ping(ping).size() > 0) {
                for (int plane : mostAudibleFirst(branches.get(0))) {
                    choices = listen(choices, plane, soundings.ping(ping));
                }
            }
            branches = settle(choices, ping, !known.has(ping));
        }
        return branches.get(0);
    }

    private List<Choice> move(List<Branch> branches) {
        List<Choice> choices = new ArrayList<>();
        for (Branch branch : branches) {
            for (MotionMode mode : MotionMode.all()) {
                Gaussian motion = mode.advance(branch.motion, stepMetres);
                double score = branch.score + mode.logChanceAfter(branch.mode);
                choices.add(new Choice(branch, mode, null, 0, Candidates.NONE, 0, motion, score));
            }
        }
        return choices;
    }

    private static int[] mostAudibleFirst(Branch branch) {
        return IntStream.range(0, branch.planes.length)
                .boxed()
                .sorted(Comparator.comparing(k -> branch.audibility[k], Comparator.reverseOrder()))
                .mapToInt(k -> k)
                .toArray();
    }

    private List<Choice> listen(List<Choice> choices, int plane, Candidates ping) {
        SearchBeam<Choice> beam = new SearchBeam<>(CHOICES_PER_BRANCH * width);
        for (Choice choice : choices) {
            offerEchoes(choice, plane, ping, beam);
            double score = choice.score + choice.branch.audibility[plane].logChance(false);
            if (beam.admits(score)) {
                beam.offer(new Choice(
                        choice.branch,
                        choice.mode,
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

    private void offerEchoes(Choice choice, int index, Candidates ping, SearchBeam<Choice> beam) {
        Gaussian plane = choice.branch.planes[index];
        double[] point = Homogeneous.point(choice.motion.mean(), dimension);
        double predicted = PlaneTrack.range(plane, point);
        double planeVariance = PlaneTrack.variance(plane, point);
        double variance = planeVariance + choice.motion.varianceAlong(plane.mean(), dimension);
        double base = choice.score + choice.branch.audibility[index].logWorth();
        for (long set = ping.near(predicted, variance) & ~choice.taken; set != 0; set = Candidates.withoutFirst(set)) {
            int echo = Candidates.first(set);
            double score = base + ping.evidence(echo, predicted, variance);
            if (beam.admits(score)) {
                Gaussian motion = choice.motion.given(
                        plane.mean(), dimension, ping.metres(echo) - predicted, planeVariance + ping.variance(echo));
                long taken = choice.taken | Candidates.only(echo);
                beam.offer(new Choice(choice.branch, choice.mode, choice, index, echo, taken, motion, score));
            }
        }
    }

    private List<Branch> settle(List<Choice> choices, int ping, boolean newGround) {
        List<Branch> branches = new ArrayList<>();
        for (Choice choice : choices) {
            if (branches.size() < width && isElsewhere(choice, branches)) {
                branches.add(extend(choice, ping, newGround && soundings.isFixed(choice.motion, dimension)));
            }
        }
        return branches;
    }

    private boolean isElsewhere(Choice choice, List<Branch> branches) {
        for (Branch branch : branches) {
            double apart = Vectors.distance(branch.motion.mean(), choice.motion.mean(), dimension);
            if (apart < SAME_PLACE_SIGMAS * soundings.sigma()) {
                return false;
            }
        }
        return true;
    }

    private Branch extend(Choice last, int ping, boolean refine) {
        Branch branch = last.branch;
        int[] echoes = PlaneTrack.noEchoes(branch.planes.length);
        for (Choice choice = last; choice.before != null; choice = choice.before) {
            echoes[choice.plane] = choice.echo;
        }
        double[] point = Homogeneous.point(last.motion.mean(), dimension);
        Gaussian[] planes = branch.planes.clone();
        Audibility[] audibility = branch.audibility.clone();
        for (int k = 0; k < planes.length && soundings.ping(ping).size() > 0; k++) {
            boolean heard = echoes[k] != Candidates.NONE;
            audibility[k] = audibility[k].after(heard);
            if (heard && refine) {
                planes[k] = PlaneTrack.including(
                        planes[k],
                        point,
                        soundings.ping(ping),
                        echoes[k],
                        last.motion.varianceAlong(planes[k].mean(), dimension));
            }
        }
        return new Branch(branch, ping, last.motion, echoes, last.score, last.mode, planes, audibility);
    }
}
