package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotNull;
import static org.omnibat.slam.MapChecks.assertSolved;

import java.util.ArrayDeque;
import java.util.Collections;
import java.util.Comparator;
import java.util.Queue;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.RejectedExecutionException;
import java.util.concurrent.atomic.AtomicBoolean;
import org.junit.jupiter.api.Test;

class MapperThreadsTest {
    private static final MapperOptions FLAT = new MapperOptions(2, false);

    private final Drive drive = Drive.loop(1);

    @Test
    void pingsDuringARevisionAreKeptAndTheMapAgreesWithReplay() throws InterruptedException, ExecutionException {
        ExecutorService background = Executors.newSingleThreadExecutor();
        try {
            Mapper mapper = new Mapper(FLAT, background);
            for (int ping = 0; ping < drive.pings().size(); ping++) {
                assertNotNull(mapper.add(drive.pings().get(ping)));
                assertEquals(ping + 1, mapper.map().waypoints().size());
                if (ping % 10 == 0) {
                    background.submit(() -> {}).get();
                }
            }
            assertAgreesWithReplay(mapper.revise());
        } finally {
            background.shutdown();
        }
    }

    @Test
    void oneRevisionWaitsAtATimeAndCatchesUpWithEveryPing() {
        Queue<Runnable> waiting = new ArrayDeque<>();
        Mapper mapper = new Mapper(FLAT, waiting::add);
        drive.pings().forEach(mapper::add);
        assertEquals(1, waiting.size());
        assertEquals(Status.INSUFFICIENT, mapper.map().status());
        waiting.remove().run();
        assertAgreesWithReplay(mapper.map());
    }

    @Test
    void anExecutorThatIsShutDownLosesNoPing() {
        ExecutorService background = Executors.newSingleThreadExecutor();
        background.shutdown();
        Mapper mapper = new Mapper(FLAT, background);
        drive.pings().forEach(mapper::add);
        assertAgreesWithReplay(mapper.revise());
    }

    @Test
    void revisionsGoOnAfterOneWasRefused() {
        AtomicBoolean refuses = new AtomicBoolean(true);
        Mapper mapper = new Mapper(FLAT, revision -> {
            if (refuses.getAndSet(false)) {
                throw new RejectedExecutionException("the queue is full");
            }
            revision.run();
        });
        drive.pings().forEach(mapper::add);
        assertSolved(drive, mapper.map());
    }

    private void assertAgreesWithReplay(RoomMap live) {
        assertSolved(drive, live);
        Vector3 start = live.waypoints().get(0).position();
        for (Wall wall : drive.replay().walls()) {
            Wall same = Collections.max(
                    live.walls(),
                    Comparator.comparingDouble(other -> other.normal().dot(wall.normal())));
            assertEquals(wall.distanceFrom(start), same.distanceFrom(start), 0.005);
            assertEquals(0, wall.normal().distanceTo(same.normal()), 0.01);
        }
    }
}
