package org.omnibat.slam.internal.sorting.search;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.internal.sorting.model.PartialPath;
import org.omnibat.slam.internal.sorting.model.PlaneTrack;
import org.omnibat.slam.internal.sorting.model.Soundings;

/**
 * Tracks that only repeat another. If a wall is at range d, then sqrt((d + c)² + h²) is heard from it, from the wall
 * facing it and from their images, by way of floor or ceiling. Such a curve would pass for a second coordinate, and a
 * path drawn in d and its own twin explains many echoes while it knows nothing of the sideways motion.
 */
final class TwinTracks {
    /** A least-squares line, with the root mean square of what it leaves over. */
    private record Line(double slope, double intercept, double misfit) {
        static Line through(double[] x, double[] y) {
            double meanX = Arrays.stream(x).sum() / x.length;
            double meanY = Arrays.stream(y).sum() / x.length;
            double xx = Double.MIN_NORMAL;
            double xy = 0;
            double yy = 0;
            for (int i = 0; i < x.length; i++) {
                xx += (x[i] - meanX) * (x[i] - meanX);
                xy += (x[i] - meanX) * (y[i] - meanY);
                yy += (y[i] - meanY) * (y[i] - meanY);
            }
            return new Line(xy / xx, meanY - meanX * xy / xx, Math.sqrt(Math.max(0, yy - xy * xy / xx) / x.length));
        }
    }

    /** Fewer shared pings fit such a curve by chance. */
    private static final int LEAST_SHARED_PINGS = 7;

    /** A twin is heard only where its wall is in view, so the wall is heard at most of its pings. */
    private static final double SHARED_SHARE = 2.0 / 3;

    /** The curve must fit to this many sigmas of a range. */
    private static final double MISFIT_SIGMAS = 1.5;

    /** A straight line, which is what a parallel wall gives, must fit this many times worse. */
    private static final double CURVED_FACTOR = 2;

    /** The twin of a lower floor blends with the wall's own echo, and bends that instead. */
    private static final double LOWEST_METRES = 0.15;

    private TwinTracks() {}

    static List<PlaneTrack> without(Soundings soundings, PartialPath path, List<PlaneTrack> tracks) {
        return tracks.stream()
                .filter(track -> tracks.stream().noneMatch(wall -> isTwin(soundings, path, track, wall)))
                .toList();
    }

    private static boolean isTwin(Soundings soundings, PartialPath path, PlaneTrack twin, PlaneTrack wall) {
        double[] near = new double[twin.heard()];
        double[] far = new double[twin.heard()];
        int shared = 0;
        for (int ping : path.placed()) {
            if (twin.isHeardAt(ping) && wall.isHeardAt(ping)) {
                near[shared] = soundings.ping(ping).metres(wall.echoes()[ping]);
                far[shared++] = soundings.ping(ping).metres(twin.echoes()[ping]);
            }
        }
        return shared >= LEAST_SHARED_PINGS
                && shared > SHARED_SHARE * twin.heard()
                && isHyperbola(Arrays.copyOf(near, shared), Arrays.copyOf(far, shared), soundings.sigma());
    }

    /** On the curve, far² - near² is the line 2c near + c² + h². */
    private static boolean isHyperbola(double[] near, double[] far, double sigma) {
        double[] excess = new double[near.length];
        Arrays.setAll(excess, i -> far[i] * far[i] - near[i] * near[i]);
        Line line = Line.through(near, excess);
        double misfit = line.misfit / (2 * far[far.length / 2]);
        return misfit < MISFIT_SIGMAS * sigma
                && line.intercept - line.slope * line.slope / 4 > LOWEST_METRES * LOWEST_METRES
                && Line.through(near, far).misfit > Math.max(sigma, CURVED_FACTOR * misfit);
    }
}
