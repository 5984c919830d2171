package org.omnibat.slam.internal.sorting.symmetry;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.omnibat.slam.internal.sorting.model.Candidates;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Sorting;
import org.omnibat.slam.internal.sorting.search.ShearRemoval.Product;

/**
 * Angles between planes, which first-order echoes leave open in a parallelogram. Sound that meets planes a and b in
 * turn has the range sqrt(da² + db² - 2 da db na·nb), and da and db are known whatever the shear.
 */
public final class CornerAngles {
    /** Planes at less than 45° to each other are taken to make no corner. */
    private static final double LARGEST_COSINE = 0.7;

    /** This moves the predicted echo by a millimetre or two. */
    private static final double COSINE_GRID = 0.002;

    /** Only the best-heard planes are paired. */
    private static final int PLANES_PER_AXIS = 3;

    /** Chance stays well below this, over all the cosines and pairs that are tried. */
    private static final double LEAST_NATS = 15;

    /** With this much evidence a cosine is good to one step of the grid. */
    private static final double CLEAR_NATS = 100;

    /** Builders' right angles are off by about this, in radians. */
    private static final double SQUARE_SIGMA = 0.002;

    private CornerAngles() {}

    /** The angles that second-order echoes reveal. */
    public static List<Product> heard(Sorting sorting) {
        long[] explained = new long[sorting.soundings().size()];
        List<PlaneTrack> planes = leading(sorting);
        for (PlaneTrack track : planes) {
            for (int ping : sorting.path().placed()) {
                explained[ping] |= Candidates.only(track.echoes()[ping]);
            }
        }
        List<Product> angles = new ArrayList<>();
        for (int a = 0; a < planes.size(); a++) {
            for (int b = 0; b < a; b++) {
                listen(sorting, planes.get(a), planes.get(b), explained).ifPresent(angles::add);
            }
        }
        return angles;
    }

    /** The angles of a room whose walls are all parallel or square. */
    public static List<Product> square(Sorting sorting) {
        List<PlaneTrack> planes = leading(sorting);
        List<Product> angles = new ArrayList<>();
        for (int a = 0; a < planes.size(); a++) {
            for (int b = 0; b < a; b++) {
                if (cross(planes.get(a), planes.get(b))) {
                    angles.add(new Product(planes.get(a), planes.get(b), 0, SQUARE_SIGMA));
                }
            }
        }
        return angles;
    }

    private static List<PlaneTrack> leading(Sorting sorting) {
        return sorting.tracks().stream()
                .limit((long) PLANES_PER_AXIS * sorting.soundings().dimension())
                .toList();
    }

    private static boolean cross(PlaneTrack a, PlaneTrack b) {
        return Math.abs(a.cosine(b)) < LARGEST_COSINE;
    }

    private static Optional<Product> listen(Sorting sorting, PlaneTrack a, PlaneTrack b, long[] explained) {
        if (!cross(a, b)) {
            return Optional.empty();
        }
        double[] support = new double[(int) (2 * LARGEST_COSINE / COSINE_GRID)];
        double variance = Math.pow(sorting.soundings().sigma(), 2);
        for (int ping : sorting.path().placed()) {
            double da = a.range(sorting.path().at(ping));
            double db = b.range(sorting.path().at(ping));
            for (int i = 0; i < support.length; i++) {
                double range = Math.sqrt(da * da + db * db - 2 * da * db * cosine(i));
                support[i] += sorting.soundings().ping(ping).support(range, variance, explained[ping]);
            }
        }
        int best = 0;
        for (int i = 0; i < support.length; i++) {
            best = support[i] > support[best] ? i : best;
        }
        return support[best] < LEAST_NATS
                ? Optional.empty()
                : Optional.of(new Product(a, b, cosine(best), COSINE_GRID * Math.sqrt(CLEAR_NATS / support[best])));
    }

    private static double cosine(int index) {
        return index * COSINE_GRID - LARGEST_COSINE;
    }
}
