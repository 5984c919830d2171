package org.omnibat.device.service;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntPredicate;
import org.junit.jupiter.api.Test;
import org.omnibat.config.Settings;
import org.omnibat.slam.Pose;

class TriggerTest {
    private int millis;

    @Test
    void theBeatHoldsThoughPollsAreLate() {
        assertEquals(
                240,
                pingsInAMinute("mode = 'interval'", time -> null, time -> time % 13 == 0)
                        .size());
    }

    @Test
    void missedPingsAreNotMadeUpForInABurst() {
        List<Integer> pings = pingsInAMinute("mode = 'interval'", time -> null, time -> time < 100 || time >= 5100);
        assertEquals(List.of(0, 5100, 5350), pings.subList(0, 3));
    }

    @Test
    void anIntervalTooShortForTheEchoesIsLengthened() {
        assertEquals(
                240,
                pingsInAMinute("mode = 'interval'\ninterval_s = 0.1", time -> null, time -> true)
                        .get(1));
    }

    @Test
    void pingsByDistanceOnlyWhileTheRobotDrives() {
        IntFunction<Pose> twoSecondsOfDriving = time -> new Pose(Math.min(time, 2000) / 2000.0, 0, 0, 0);
        assertEquals(
                List.of(0, 500, 1000, 1500, 2000),
                pingsInAMinute("mode = 'distance'\ndistance_m = 0.25", twoSecondsOfDriving, time -> true));
        assertEquals(List.of(), pingsInAMinute("mode = 'distance'", time -> null, time -> true));
    }

    private List<Integer> pingsInAMinute(String toml, IntFunction<Pose> odometry, IntPredicate polled) {
        List<Integer> pings = new ArrayList<>();
        Settings settings = Settings.parse("[trigger]\n" + toml, "test");
        Trigger trigger = new Trigger(settings, () -> odometry.apply(millis), () -> pings.add(millis));
        for (millis = 0; millis < 60_000; millis++) {
            if (polled.test(millis)) {
                trigger.poll(millis * 1_000_000L);
            }
        }
        return pings;
    }
}
