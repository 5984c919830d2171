package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Peak;

/** Runs the Hough transform over stretches of a window: short ones where the path is unsure, and long ones for faint walls. */
final class Proposals {
    private static final int WINNERS_PER_AXIS = 4;

    /** Odometry keeps to about a centimetre over this distance. */
    private static final double STRETCH_METRES = 1.5;

    /** Over a stretch on which the path may be wronger than this, clutter outvotes walls. */
    private static final double MOST_BEND_METRES = 0.04;

    private Proposals() {}

    static List<Proposal> inAnyDirection(Window window) {
        return stretches(window)
                .flatMap(votes -> votes.winners(WINNERS_PER_AXIS * window.dimension).stream())
                .toList();
    }

    /** A faint wall that is square to a good one gets a hearing, though it wins no vote. */
    static List<Proposal> squareTo(List<Integer> references, Window window) {
        List<Proposal> proposals = new ArrayList<>();
        if (!references.isEmpty()) {
            stretches(window).forEach(votes -> {
                for (int wall : references) {
                    for (int quarter = 0; quarter < 4; quarter++) {
                        Vector3 normal =
                                window.landmarks().planes().get(wall).normal().turned(quarter * Math.PI / 2);
                        votes.winnersFacing(normal)
                                .forEach(proposal -> proposals.add(proposal.squaredTo(wall, window)));
                    }
                }
            });
        }
        return proposals;
    }

    private static Stream<HoughTransform> stretches(Window window) {
        Stream.Builder<HoughTransform> stretches = Stream.builder();
        int size = window.size();
        int shortest = shortest(window);
        List<List<Peak>> voting = IntStream.range(0, size)
                .mapToObj(keyframe -> HoughTransform.weightiest(window, keyframe))
                .toList();
        for (int length = shortest; size > window.dimension + 1 && length < 2 * Math.max(size, shortest); length *= 2) {
            int count = length >= size ? 1 : 1 + (int) Math.ceil(2.0 * (size - length) / length);
            for (int i = 0; i < count; i++) {
                int from = count == 1 ? 0 : i * (size - length) / (count - 1);
                int to = Math.min(size, from + length);
                if (length == shortest || window.bend(from, to) < MOST_BEND_METRES) {
                    stretches.add(new HoughTransform(window, voting, from, to));
                }
            }
        }
        return stretches.build();
    }

    private static int shortest(Window window) {
        double[] steps = IntStream.range(1, window.size())
                .mapToDouble(i -> window.place(i).distanceTo(window.place(i - 1)))
                .sorted()
                .toArray();
        int fewest = 2 * window.dimension + 1;
        return steps.length == 0
                ? fewest
                : (int) Math.max(fewest, Math.min(4 * fewest, STRETCH_METRES / steps[steps.length / 2]));
    }
}
