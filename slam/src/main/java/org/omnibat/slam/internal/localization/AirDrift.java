package org.omnibat.slam.internal.localization;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import org.omnibat.slam.Range;
import org.omnibat.slam.internal.acoustics.Echoes;

/**
 * Takes out the change of all ranges that the air makes while a robot stands. After a night on its dock they may be a
 * centimetre in each metre off, all at once as far as the keyframes can tell.
 */
final class AirDrift {
    /** An echo is followed within this of its range at the keyframe. Nearer ones show too little of a change. */
    private static final double REACH_METRES = 0.008;

    private static final double NEAREST_METRES = 1;
    private static final int FEWEST_ECHOES = 4;

    /** Each ping at rest takes out this share of what is left. */
    private static final double GAIN = 0.2;

    /** Each keyframe gives back this share, slowly enough for the filter to follow. */
    private static final double RELEASE = 0.005;

    /** Clutter alone seldom reaches this salience. */
    static final double CLEAR_SALIENCE = 3;

    private double stretch = 1;

    Echoes echoesOf(List<Range> ranges) {
        return Echoes.of(ranges.stream()
                .map(range -> new Range(range.metres() / stretch, range.sigma(), range.strength(), range.salience()))
                .toList());
    }

    /** Compares a ping with the keyframe at which the robot stopped. */
    void stood(Echoes now, Echoes keyframe) {
        List<Double> ratios = new ArrayList<>();
        int clear = 0;
        for (int echo = keyframe.from(NEAREST_METRES); echo < keyframe.size(); echo++) {
            if (keyframe.salience(echo) >= CLEAR_SALIENCE) {
                clear++;
                int same = now.near(keyframe.metres(echo), REACH_METRES);
                if (same != Echoes.NONE) {
                    ratios.add(now.metres(same) / keyframe.metres(echo));
                }
            }
        }
        if (ratios.size() >= Math.max(FEWEST_ECHOES, clear / 2)) {
            Collections.sort(ratios);
            stretch *= 1 + GAIN * (ratios.get(ratios.size() / 2) - 1);
        }
    }

    void moved() {
        stretch += RELEASE * (1 - stretch);
    }
}
