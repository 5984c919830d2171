package org.omnibat.slam.internal.acoustics;

import org.omnibat.slam.MapperOptions;

/** The error in the speed of sound, which scales every range alike. */
public final class SoundSpeed {
    /** It is 0.17% a degree, for a thermometer good to 1.5 °C and a guess good to 5. */
    private static final double MEASURED_SIGMA = 0.0026;

    private static final double ASSUMED_SIGMA = 0.0086;

    private SoundSpeed() {}

    public static double relativeSigma(MapperOptions options) {
        return options.temperatureMeasured() ? MEASURED_SIGMA : ASSUMED_SIGMA;
    }
}
