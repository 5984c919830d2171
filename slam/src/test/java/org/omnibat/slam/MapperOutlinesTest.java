package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.stream.DoubleStream;
import org.junit.jupiter.api.Test;

/** When an outline may be called closed, and what stands in for a wall that is hidden. */
class MapperOutlinesTest {
    private static final double HEADROOM = 2.2;
    private static final double TOP = 2.1;
    private static final Home LONG_ROOM =
            new Home(List.of(Hall.of(-1, -1, 5, -1, 5, TOP, -1, TOP)), List.of(HEADROOM), List.of());
    private static final List<Vector3> LAP =
            Hall.points(0, 0, 2, -0.3, 4.2, 0, 4.1, 1.2, 2.5, 0.8, 1.2, 1.2, -0.2, 1.1, 0.2, 0.2);

    @Test
    void aWallThatSomethingSilencesRunsOn() {
        RoomMap map = withSilentStretch().replayOffline();

        assertEquals(Status.UNIQUE, map.status(), map.advice()::toString);
    }

    @Test
    void aWallHeardBehindTheSilenceLeavesTheRoomOpenAndTheStretchUnclaimed() {
        RoomMap map = withSilentStretch()
                .withEchoes(place -> isAtBay(place) ? overhead(TOP + 1.5 - place.y()) : DoubleStream.empty())
                .replayOffline();

        assertFalse(map.plan().rooms().get(0).closed());
        assertTrue(map.walls().size() >= 3);
        for (Wall wall : map.walls()) {
            boolean across =
                    wall.corners().get(0).x() > 2.4 && wall.corners().get(1).x() < 1.6;
            assertFalse(wall.normal().y() > 0.9 && across, wall::toString);
        }
    }

    @Test
    void theWallsTellTheFloorFromAnotherSteadyEcho() {
        RoomMap map = LONG_ROOM
                .drive(LAP, 1)
                .withoutEchoes(place -> DoubleStream.of(HEADROOM + Home.DEVICE_METRES))
                .withEchoes(place -> DoubleStream.of(3.1))
                .replayOffline();

        assertEquals(HEADROOM + Home.DEVICE_METRES, map.height(), 0.01);
    }

    @Test
    void aPartitionThatIsHardlyHeardFromOneRoomIsVouchedForByTheOther() {
        Drive drive = Home.TWO_ROOMS
                .drive(Home.TOUR, 1)
                .withoutEchoes(place -> place.x() > 0.06 && place.y() < -0.3
                        ? DoubleStream.of(place.x() - 0.06, place.distanceTo(new Vector3(0.06, -2.2, 0)))
                                .flatMap(metres ->
                                        DoubleStream.of(metres, Math.hypot(metres, 2.6), Math.hypot(metres, 2.9)))
                        : DoubleStream.empty())
                .withoutEchoes(place -> DoubleStream.of(place.distanceTo(new Vector3(0.06, -2.2, 0)))
                        .flatMap(metres -> DoubleStream.of(Math.hypot(metres, 2.6), Math.hypot(metres, 2.9))));

        assertTrue(drive.replayOffline().plan().rooms().get(1).closed());
    }

    private static Drive withSilentStretch() {
        return LONG_ROOM
                .drive(LAP, 1)
                .withoutEchoes(place -> isAtBay(place)
                        ? DoubleStream.concat(DoubleStream.of(TOP - place.y()), overhead(TOP - place.y()))
                        : DoubleStream.empty());
    }

    private static boolean isAtBay(Vector3 place) {
        return place.x() > 1 && place.x() < 3;
    }

    private static DoubleStream overhead(double distance) {
        return DoubleStream.of(Math.hypot(distance, HEADROOM), Math.hypot(distance, HEADROOM + Home.DEVICE_METRES));
    }
}
