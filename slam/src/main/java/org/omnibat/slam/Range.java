package org.omnibat.slam;

/**
 * One unlabelled echo: it may come from a wall, from several walls in turn, or from nothing at all.
 *
 * @param metres distance to the reflector, not the round trip
 * @param sigma standard deviation of that distance in metres
 * @param strength amplitude corrected for spreading, so that a hard wall has about the same near and far
 * @param salience amplitude over the root-mean-square amplitude of the clutter around it
 */
public record Range(double metres, double sigma, double strength, double salience) {
    public Range {
        if (!(metres > 0
                && sigma > 0
                && strength >= 0
                && salience >= 0
                && Float.isFinite((float) (metres + sigma * sigma + strength + salience)))) {
            throw new IllegalArgumentException("a range and its sigma must be positive, and all its numbers finite");
        }
    }
}
