package org.omnibat.slam.internal.acoustics;

/**
 * A horizontal distance at which something was heard, by one path or by several that agree.
 *
 * @param weight in metres; times the probability density of its miss from a wall's distance, a likelihood ratio
 * @param echoes the set of the ping's echoes that it rests on
 * @param keystone the one among them that it can least do without, as a set
 * @param overhead whether it was heard by way of the ceiling, as furniture is not
 * @param direct whether it was heard at the height of the device
 */
public record Peak(
        float metres, float variance, float weight, long echoes, long keystone, boolean overhead, boolean direct) {
    /** What is left of the weight when an echo other than the keystone is another reflector's. */
    private static final double SHARED_SHARE = 0.3;

    /** The weight that is left when some echoes are already explained. */
    public double weightWithout(long explained) {
        if ((echoes & explained) == 0) {
            return weight;
        }
        return (keystone & explained) == 0 ? SHARED_SHARE * weight : 0;
    }

    /** How much likelier this peak is as the echo of a reflector at a predicted distance than as clutter. */
    public double ratio(double predicted, double predictionVariance, long explained) {
        return weightWithout(explained) * Evidence.density(metres - predicted, variance + predictionVariance);
    }
}
