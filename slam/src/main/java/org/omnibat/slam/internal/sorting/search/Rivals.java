package org.omnibat.slam.internal.sorting.search;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.internal.sorting.model.Gaussian;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Sorting;

/** Tells whether sortings are really different, and not one path in two frames. */
public final class Rivals {
    /** A rival within this margin of the best leaves the matter open: odds of about a thousand to one. */
    private static final double DECISIVE_NATS = 7;

    /** Paths are the same when they agree to this many sigmas of a range, which is how well a point is fixed... */
    private static final double SAME_SIGMAS = 10;

    /** ...at this share of the pings that both place. */
    private static final double SAME_SHARE = 0.95;

    /** Stretches are the same when one is shifted by no more than this share of their length. */
    private static final double SAME_STRETCH_SHARE = 0.2;

    private Rivals() {}

    /** Whether the first of these sortings has a different one close behind it. */
    public static boolean contest(List<Sorting> bestFirst) {
        Sorting best = bestFirst.get(0);
        return bestFirst.stream()
                .skip(1)
                .anyMatch(other -> other.score() > best.score() - DECISIVE_NATS && differ(best, other));
    }

    /** Whether no linear map takes one path to the other. If one does, each has the other's planes too. */
    private static boolean differ(Sorting one, Sorting other) {
        int[] shared =
                Arrays.stream(one.path().placed()).filter(other.path()::has).toArray();
        double sigma = one.soundings().sigma();
        boolean[] apart = new boolean[one.soundings().size()];
        for (int axis = 0; axis < other.soundings().dimension(); axis++) {
            Gaussian map = PlaneTrack.unknownPlane(one.soundings().dimension());
            for (int ping : shared) {
                double[] point = one.path().at(ping);
                map = map.given(
                        point, point.length, other.path().at(ping)[axis] - PlaneTrack.range(map, point), sigma * sigma);
            }
            for (int ping : shared) {
                double error = other.path().at(ping)[axis]
                        - PlaneTrack.range(map, one.path().at(ping));
                apart[ping] |= Math.abs(error) > SAME_SIGMAS * sigma;
            }
        }
        return Arrays.stream(shared).filter(ping -> !apart[ping]).count() <= SAME_SHARE * shared.length;
    }

    /** The first sortings, up to {@code most}, that do not repeat one before them. */
    public static List<Sorting> distinct(List<Sorting> bestFirst, int most) {
        List<Sorting> distinct = new ArrayList<>();
        for (Sorting sorting : bestFirst) {
            if (distinct.size() < most && distinct.stream().noneMatch(better -> repeats(better, sorting))) {
                distinct.add(sorting);
            }
        }
        return distinct;
    }

    private static boolean repeats(Sorting one, Sorting other) {
        return Math.abs(one.first() - other.first()) <= SAME_STRETCH_SHARE * one.length() && !differ(one, other);
    }
}
