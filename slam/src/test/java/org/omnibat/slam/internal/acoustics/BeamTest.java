package org.omnibat.slam.internal.acoustics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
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

    @Test
    void wallsThatAreHeardAsternWidenABeam() {
        List<Loudness.Lesson> lessons = IntStream.range(0, 60)
                .mapToDouble(ping -> 0.6 + ping * 0.01)
                .mapToObj(metres -> new Loudness.Lesson(
                        Echoes.of(List.of(echo(metres), echo(metres + 1))),
                        Levels.NONE,
                        new double[] {metres, metres + 1},
                        List.of(AHEAD.times(-1), AHEAD)))
                .toList();

        assertTrue(Loudness.learntFrom(lessons, heardWith(true, false)).beam().gain(AHEAD.times(-1)) > 0.8);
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
