package org.omnibat.slam.internal.acoustics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;

class BeamTest {
    private static final double STEP_METRES = 0.15;
    private static final Vector3 AHEAD = new Vector3(1, 0, 0);

    @Test
    void aSpeakerThatHearsAheadAndAsternIsEven() {
        assertTrue(heardWith(true, true).isEven());
    }

    @Test
    void aSpeakerThatHearsOnlyAheadFacesForwardAndTurnsWithTheRobot() {
        Beam beam = heardWith(true, false);

        assertEquals(1, beam.gain(AHEAD), 1e-9);
        assertTrue(beam.gain(AHEAD.times(-1)) < 0.2);
        assertEquals(1, beam.turned(1).gain(AHEAD.turned(1)), 1e-9);
    }

    @Test
    void oneThatHearsOnlyAsternFacesBackward() {
        assertTrue(heardWith(false, true).gain(AHEAD) < 0.2);
    }

    /** From one end of a room of 8 m to the other. */
    private static Beam heardWith(boolean ahead, boolean astern) {
        List<Echoes> pings = new ArrayList<>();
        for (int ping = 0; ping < 45; ping++) {
            double x = 0.5 + ping * STEP_METRES;
            List<Range> ranges = new ArrayList<>(List.of(echo(2.2)));
            if (ahead) {
                ranges.add(echo(8 - x));
            }
            if (astern) {
                ranges.add(echo(x));
            }
            pings.add(Echoes.of(ranges));
        }
        return Beam.heardAlong(
                pings, pings.stream().mapToDouble(any -> STEP_METRES).toArray());
    }

    private static Range echo(double metres) {
        return new Range(metres, 0.001, 1, 8);
    }
}
