package org.omnibat.slam.ranges;

/**
 * A measured straight distance between two waypoints, which need not be neighbours.
 *
 * @param sigma its standard deviation in metres
 */
public record StepLength(String from, String to, double metres, double sigma) {
    public StepLength {
        if (from.equals(to)) {
            throw new IllegalArgumentException("a step must join two waypoints, not '" + from + "' to itself");
        }
        if (!(metres >= 0 && metres <= DistanceMatrix.MOST_METRES && sigma > 0 && Double.isFinite(sigma))) {
            throw new IllegalArgumentException("a step needs a length in metres, not below 0, and a positive sigma");
        }
    }
}
