package org.omnibat.device.service;

import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertInstanceOf;

import java.util.concurrent.CompletableFuture;
import org.junit.jupiter.api.Test;
import org.omnibat.device.audio.Await;
import org.omnibat.device.audio.Nanos;

class ReviserTest {
    private final CompletableFuture<Throwable> fatal = new CompletableFuture<>();

    @Test
    void onlyARevisionThatRunsForMinutesIsHung() throws InterruptedException {
        long inTenMinutes = System.nanoTime() + Nanos.of(600);
        CompletableFuture<Boolean> release = new CompletableFuture<>();
        try (Reviser reviser = new Reviser(fatal::complete)) {
            reviser.execute(release::join);
            Await.until("it would count as hung", () -> reviser.isHungAt(inTenMinutes));
            assertFalse(reviser.isHungAt(System.nanoTime()));
            release.complete(true);
            Await.until("it has ended", () -> !reviser.isHungAt(inTenMinutes));
        }
    }

    @Test
    void aFullHeapEndsTheService() throws InterruptedException {
        try (Reviser reviser = new Reviser(fatal::complete)) {
            reviser.execute(() -> {
                throw new OutOfMemoryError();
            });
            Await.until("it is reported", fatal::isDone);
            assertInstanceOf(OutOfMemoryError.class, fatal.join());
        }
    }
}
