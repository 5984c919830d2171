package org.omnibat.device.audio;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.BooleanSupplier;

/** Waits for what another thread or process does, with patience enough for a loaded machine. */
public final class Await {
    private static final double PATIENCE_SECONDS = 60;

    private Await() {}

    public static void until(String what, BooleanSupplier condition) throws InterruptedException {
        long start = System.nanoTime();
        while (!condition.getAsBoolean()) {
            assertTrue(Nanos.secondsSince(start) < PATIENCE_SECONDS, "gave up waiting until " + what);
            Thread.sleep(20);
        }
    }
}
