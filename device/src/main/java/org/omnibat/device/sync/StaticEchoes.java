package org.omnibat.device.sync;

import java.util.List;
import org.omnibat.dsp.Echo;

/** The ranges that stay the same as the robot moves: those of its chassis, the floor and the ceiling. */
final class StaticEchoes {
    private static final double BIN_METRES = 0.002;
    private static final double REACH_METRES = 13;

    /** Half the width within which an echo keeps its range: ceilings sag, and floors are uneven. */
    private static final int HALF_WIDTH_BINS = 3;

    /** A wall that the robot follows holds its range for a while, but not for this share of a tour. */
    private static final double STATIC_SHARE = 0.4;

    /** Clutter reaches this salience at any range. */
    private static final double LEAST_SALIENCE = 2.5;

    /** Nearer than this are the floor and tables. */
    private static final double LOWEST_CEILING_METRES = 1;

    private final double[] shares = new double[(int) (REACH_METRES / BIN_METRES)];
    private double headroom = Double.NaN;

    StaticEchoes(List<Keyframe> keyframes) {
        double[] strengths = new double[shares.length];
        double[] moments = new double[shares.length];
        for (Keyframe keyframe : keyframes) {
            for (Echo echo : keyframe.echoes()) {
                int centre = echo.salience() < LEAST_SALIENCE ? shares.length + HALF_WIDTH_BINS : bin(echo.range());
                for (int i = Math.max(0, centre - HALF_WIDTH_BINS);
                        i <= centre + HALF_WIDTH_BINS && i < shares.length;
                        i++) {
                    shares[i] += 1.0 / keyframes.size();
                    strengths[i] += echo.strength();
                    moments[i] += echo.strength() * echo.range();
                }
            }
        }
        double loudest = 0;
        for (int i = bin(LOWEST_CEILING_METRES); i < shares.length; i++) {
            if (shares[i] > STATIC_SHARE && strengths[i] > loudest) {
                loudest = strengths[i];
                headroom = moments[i] / strengths[i];
            }
        }
    }

    boolean contains(double range) {
        return bin(range) < shares.length && shares[bin(range)] > STATIC_SHARE;
    }

    /** The ceiling's height above the device, taken for the loudest static echo; NaN if there is none. */
    double headroom() {
        return headroom;
    }

    private static int bin(double range) {
        return (int) Math.max(0, Math.round(range / BIN_METRES));
    }
}
