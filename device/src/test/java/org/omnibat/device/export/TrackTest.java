package org.omnibat.device.export;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Location;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;

class TrackTest {
    @Test
    void theTextNamesTheRoomAndGivesPlaceAndHeadingTheirIntervals() {
        // 10 mm over both directions together, and 1.15°.
        List<Double> covariance = List.of(36e-6, 0.0, 0.0, 0.0, 64e-6, 0.0, 0.0, 0.0, 4e-4);
        Location kitchen = new Location("b", new Pose(7, 1.5, 0, Math.PI / 2), covariance, Vector3.ZERO);
        Track track = new Track(List.of("a", "b"), Map.of("b", kitchen), List.of(), List.of());

        assertEquals("""
                status: located
                1 of 2 pings located
                  a: lost
                  b: located, last in Kitchen (r2), within 20 mm of (7.000, 1.500), heading 90° ±3°""", track.text(Flat.SQUARE.map(Status.PARTIAL), Flat.NAMES));
    }
}
