package org.omnibat.device.export;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.omnibat.slam.Vector3;

/**
 * Where a label stands in an outline of any shape. The centroid would not do: that of an L or a U may lie outside it.
 *
 * @param upright whether it reads upward, as it must in a narrow corridor
 * @param fit how many times its size it could have there
 */
record LabelPlace(Vector3 centre, boolean upright, double fit) {
    /** Places tried along each axis: odd, so that the middle is one. */
    private static final int TRIALS = 15;

    /** With this much room around it a label is at ease, and had better be near the middle. */
    private static final double AMPLE_FIT = 1.8;

    /** People would rather read slightly smaller letters than tilt their heads. */
    private static final double UPRIGHT_WORTH = 0.75;

    static LabelPlace in(List<Vector3> outline, double width, double height) {
        Bounds box = Bounds.around(outline, 0);
        List<LabelPlace> places = new ArrayList<>();
        for (int row = 0; row < TRIALS; row++) {
            for (int column = 0; column < TRIALS; column++) {
                Vector3 at = new Vector3(
                        box.left() + (column + 0.5) * box.width() / TRIALS,
                        box.bottom() + (row + 0.5) * box.height() / TRIALS,
                        0);
                if (TopView.contains(outline, at)) {
                    places.add(new LabelPlace(at, false, fit(outline, at, width, height)));
                    places.add(new LabelPlace(at, true, fit(outline, at, height, width)));
                }
            }
        }
        return places.stream()
                .max(Comparator.comparingDouble(LabelPlace::worth)
                        .thenComparingDouble(place -> -place.centre.distanceTo(box.centre())))
                .orElse(new LabelPlace(box.centre(), false, 0));
    }

    /** In tenths, so that places along the middle of a room tie. */
    private double worth() {
        return Math.floor(10 * (upright ? UPRIGHT_WORTH * Math.min(1, fit) : Math.min(AMPLE_FIT, fit)));
    }

    /** Scaled so that the label is a unit circle, this is the distance to the nearest edge. */
    private static double fit(List<Vector3> outline, Vector3 at, double width, double height) {
        List<Vector3> scaled = outline.stream()
                .map(corner -> new Vector3(2 * (corner.x() - at.x()) / width, 2 * (corner.y() - at.y()) / height, 0))
                .toList();
        double nearest = Double.POSITIVE_INFINITY;
        for (int i = 0; i < scaled.size(); i++) {
            nearest = Math.min(
                    nearest, TopView.distance(Vector3.ZERO, scaled.get(i), scaled.get((i + 1) % scaled.size())));
        }
        return nearest;
    }
}
