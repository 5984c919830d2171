package org.omnibat.device.export;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Measurement;
import org.omnibat.slam.Status;

/**
 * Numbers as people read them. A ± is always the 95% interval of the number before it, rounded up, and that number has
 * as many decimals as the ± needs. The page's units.js follows the same rules.
 */
public final class Figures {
    /** Nineteen in twenty normal errors are within this many standard deviations. */
    static final double SIGMAS_95 = 1.96;

    /** From here on, millimetres would be false precision. */
    private static final long COARSE_MILLIMETRES = 100;

    private Figures() {}

    /** Such as "4.623 m ±16 mm" or "4.62 m ±0.12 m"; with no sigma, "4.62 m". */
    public static String length(double metres, @Nullable Double sigma) {
        if (sigma == null || !Double.isFinite(sigma)) {
            return fixed(metres, 2) + " m";
        }
        return fixed(metres, isFine(sigma) ? 3 : 2) + " m ±" + interval(sigma);
    }

    /** Half the width of the 95% interval, such as "16 mm" or "0.12 m". */
    static String interval(double sigma) {
        return isFine(sigma) ? margin(sigma, 1000) + " mm" : fixed(margin(sigma, 100) / 100.0, 2) + " m";
    }

    /** Such as "-161° ±2°". */
    static String heading(double radians, double sigma) {
        return fixed(Math.toDegrees(radians), 0) + "° ±" + margin(Math.toDegrees(sigma), 1) + "°";
    }

    /** Such as "15.76 m² ±0.11 m²"; with no sigma, "15.8 m²". */
    public static String area(double squareMetres, @Nullable Double sigma) {
        return sigma == null || !Double.isFinite(sigma)
                ? fixed(squareMetres, 1) + " m²"
                : fixed(squareMetres, 2) + " m² ±" + fixed(margin(sigma, 100) / 100.0, 2) + " m²";
    }

    /** Sigmas tell the error within the plan shown. Where another plan may be the true one, they bound nothing. */
    static boolean hasMargins(Status status) {
        return status == Status.UNIQUE || status == Status.PARTIAL;
    }

    static String length(Measurement measured, boolean withMargin) {
        return length(measured.value(), withMargin ? measured.sigma() : null);
    }

    /** Never "-0.00". */
    static String fixed(double value, int decimals) {
        return String.format(Locale.ROOT, "%." + decimals + "f", value).replaceFirst("^-(?=[0.]*$)", "");
    }

    private static boolean isFine(double sigma) {
        return margin(sigma, 1000) < COARSE_MILLIMETRES;
    }

    /** In units of the last decimal shown, and never none. */
    private static long margin(double sigma, double unitsPerWhole) {
        return Math.max(1, (long) Math.ceil(SIGMAS_95 * sigma * unitsPerWhole));
    }
}
