package org.omnibat.slam.internal.sorting.model;

import java.util.List;

/**
 * Unlabelled ranges in the order of travel.
 *
 * @param sigma a typical range's standard deviation in metres
 * @param stepMetres the expected distance between pings, to within a factor of about two
 * @param mostTracks how many planes are followed at once
 */
public record Soundings(List<Candidates> pings, int dimension, double sigma, double stepMetres, int mostTracks) {
    /** Walls that cross at a fair angle fix a place to about this many sigmas of a range, or better. */
    private static final double FIXED_SIGMAS = 10;

    public int size() {
        return pings.size();
    }

    public Candidates ping(int index) {
        return pings.get(index);
    }

    /** Whether a belief about a position is sharp enough to find walls from. */
    public boolean isFixed(Gaussian position, int axes) {
        return position.totalVariance(axes) < FIXED_SIGMAS * FIXED_SIGMAS * sigma * sigma;
    }
}
