package org.omnibat.tools.sim.echo;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;

/**
 * A path from speaker to microphone as it looks from above. Floor and ceiling do not change that view, so one track
 * stands for a whole family of echoes.
 *
 * @param points the speaker, each bounce, and the microphone
 * @param metres its length in the plan
 * @param share how much of the ray the panels are wide enough to reflect
 */
record Track(List<Vector3> points, List<Bounce> bounces, double metres, double share) {
    /** Below this share, a single edge is lost in the clutter. */
    private static final double FAINTEST_EDGE = 0.025;

    /** A path of several bounces is not bent round edges, so it must pass near them. */
    private static final double FAINTEST_MULTIPLE = 0.1;

    /** Bounces this close together are in one corner, and are cut off by the same edge. */
    private static final double SAME_CORNER_METRES = 0.5;

    /**
     * One reflection.
     *
     * @param metres how far along the track it is
     * @param open the share of the ray that is within the width of a doorway
     */
    record Bounce(Panel panel, double metres, double open) {}

    /** The track by way of some panels, given the speaker's image after each, or null if it misses one. */
    static @Nullable Track find(Vector3 speaker, Vector3 microphone, List<Panel> panels, List<Vector3> images) {
        int count = panels.size();
        double whole = planDistance(images.get(count - 1), microphone);
        Vector3[] points = new Vector3[count + 2];
        Bounce[] bounces = new Bounce[count];
        Vector3 target = microphone;
        double share = 1;
        double corner = 1;
        double later = Double.POSITIVE_INFINITY;
        for (int i = count - 1; i >= 0; i--) {
            Panel panel = panels.get(i);
            Vector3 image = images.get(i);
            double approach = panel.before(target) - panel.before(image);
            double rest = planDistance(image, target);
            double metres = -panel.before(image) / approach * rest;
            if (approach <= 0 || metres > rest + SAME_CORNER_METRES) {
                return null;
            }
            target = image.plus(target.minus(image).times(metres / rest));
            double u = panel.abreast(target);
            double width = Fresnel.width(metres, whole) * rest / approach;
            double caught = Fresnel.share(-u, panel.length() - u, width);
            if (later - metres > SAME_CORNER_METRES) {
                share *= corner;
                corner = 1;
            }
            corner = Math.min(corner, caught);
            if (share * corner < (count == 1 ? FAINTEST_EDGE : FAINTEST_MULTIPLE)) {
                return null;
            }
            later = metres;
            points[i + 1] = panel.nearest(u);
            bounces[i] = new Bounce(panel, metres, panel.openShare(u, width));
        }
        points[0] = speaker;
        points[count + 1] = microphone;
        if (count == 1 && !isWithin(panels.get(0), target)) {
            // The echo comes from the edge, by the longer way.
            double out = planDistance(speaker, points[1]);
            whole = out + planDistance(points[1], microphone);
            bounces[0] = new Bounce(panels.get(0), out, bounces[0].open());
        }
        return new Track(Arrays.asList(points), Arrays.asList(bounces), whole, share * corner);
    }

    static double planDistance(Vector3 from, Vector3 to) {
        double x = to.x() - from.x();
        double y = to.y() - from.y();
        return Math.sqrt(x * x + y * y);
    }

    private static boolean isWithin(Panel panel, Vector3 point) {
        return panel.abreast(point) >= 0 && panel.abreast(point) <= panel.length();
    }
}
