package org.omnibat.slam.internal.sorting.model;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.geometry.Vectors;

/**
 * The echoes of one plane along a path. The path may still be a sheared or stretched picture of the true one, so the
 * range is just any linear function of the point: its gradient need not have unit length.
 */
public final class PlaneTrack {
    /** A gradient has unit length in the true frame, and the working frame is not far from it. */
    private static final double GRADIENT_SIGMA = 1;

    /** Walls are heard up to some metres away. */
    private static final double RANGE_SIGMA_METRES = 5;

    /** A track whose slope is further than this from 1 is no plane. */
    private static final double SLOPE_TOLERANCE = 0.03;

    /** A gradient known this well puts the tolerance two standard deviations away. */
    private static final double FIRM_GRADIENT_SIGMA = SLOPE_TOLERANCE / 2;

    private final int[] echoes;
    private final IntToDoubleFunction slack;
    private final Gaussian plane;
    private final double evidence;
    private final int heard;

    private PlaneTrack(int[] echoes, IntToDoubleFunction slack, Gaussian plane, double evidence, int heard) {
        this.echoes = echoes;
        this.slack = slack;
        this.plane = plane;
        this.evidence = evidence;
        this.heard = heard;
    }

    /** Fits a plane to the given candidate of each ping. Each is scored as predicted from those before it. */
    public static PlaneTrack fit(Soundings soundings, PartialPath path, int[] echoes) {
        return fit(soundings, path, echoes, ping -> 0);
    }

    /** The same for a plane that the path was not fitted to: {@code slack} is the variance that each point adds. */
    public static PlaneTrack fit(Soundings soundings, PartialPath path, int[] echoes, IntToDoubleFunction slack) {
        Gaussian plane = unknownPlane(soundings.dimension());
        Audibility audibility = Audibility.FITFUL;
        double evidence = 0;
        int heard = 0;
        for (int ping : path.placed()) {
            int echo = echoes[ping];
            evidence += audibility.logChance(echo != Candidates.NONE);
            audibility = audibility.after(echo != Candidates.NONE);
            if (echo != Candidates.NONE) {
                double[] point = path.at(ping);
                double extra = slack.applyAsDouble(ping);
                evidence += soundings.ping(ping).evidence(echo, range(plane, point), variance(plane, point) + extra);
                plane = including(plane, point, soundings.ping(ping), echo, extra);
                heard++;
            }
        }
        return new PlaneTrack(echoes, slack, plane, evidence, heard);
    }

    /** The same plane with some of its echoes taken away. */
    public PlaneTrack reduced(Soundings soundings, PartialPath path, int[] fewer) {
        return fit(soundings, path, fewer, slack);
    }

    public static int[] noEchoes(int pings) {
        int[] echoes = new int[pings];
        Arrays.fill(echoes, Candidates.NONE);
        return echoes;
    }

    /** The belief about a plane's gradient, followed by its range from the origin, before any echo. */
    public static Gaussian unknownPlane(int dimension) {
        double[] sigmas = Vectors.filled(dimension + 1, GRADIENT_SIGMA);
        sigmas[dimension] = RANGE_SIGMA_METRES;
        return Gaussian.independent(new double[dimension + 1], sigmas);
    }

    public static double range(Gaussian plane, double[] point) {
        return Vectors.dot(plane.mean(), point, point.length);
    }

    public static double variance(Gaussian plane, double[] point) {
        return plane.varianceAlong(point, point.length);
    }

    public static Gaussian including(Gaussian plane, double[] point, Candidates ping, int echo, double slack) {
        return plane.given(point, point.length, ping.metres(echo) - range(plane, point), ping.variance(echo) + slack);
    }

    /** The index of this plane's echo in each ping. The array is shared: do not change it. */
    public int[] echoes() {
        return echoes;
    }

    public boolean isHeardAt(int ping) {
        return echoes[ping] != Candidates.NONE;
    }

    public Gaussian plane() {
        return plane;
    }

    /** The log-likelihood ratio of these echoes against clutter, less the cost of the plane's own unknowns. */
    public double evidence() {
        return evidence;
    }

    /** At how many placed pings the plane was heard. */
    public int heard() {
        return heard;
    }

    /** The length of the gradient: 1 for a true plane in the true frame. */
    double slope() {
        return Math.sqrt(Vectors.dot(plane.mean(), plane.mean(), plane.mean().length - 1));
    }

    /** The cosine of the angle between the two planes' normals. */
    public double cosine(PlaneTrack other) {
        return Vectors.dot(plane.mean(), other.plane.mean(), plane.mean().length - 1) / (slope() * other.slope());
    }

    public double range(double[] point) {
        return range(plane, point);
    }

    /** Whether, in a frame free of shear, this is a flat reflector rather than a twin or a constant. */
    public boolean isPlane() {
        return Math.abs(slope() - 1) < SLOPE_TOLERANCE;
    }

    /** Whether the gradient is known well enough for {@link #isPlane} to mean something. */
    public boolean isFirm() {
        return plane.totalVariance(plane.mean().length - 1) < FIRM_GRADIENT_SIGMA * FIRM_GRADIENT_SIGMA;
    }

    public Plane asPlane() {
        return Plane.of(Homogeneous.vector(plane.mean()).unit().times(-1), plane.mean()[plane.mean().length - 1]);
    }
}
