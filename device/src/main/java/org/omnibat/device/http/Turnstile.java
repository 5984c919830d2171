package org.omnibat.device.http;

import java.time.Duration;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;

/** Limits how many answers of one kind are being made or sent at once. */
final class Turnstile {
    private final Semaphore places;
    private final Duration longestWait;

    Turnstile(int places, Duration longestWait) {
        this.places = new Semaphore(places, true);
        this.longestWait = longestWait;
    }

    /** The reply holds a place until it is released. */
    Reply admit(Supplier<Reply> answer) {
        enter();
        try {
            return answer.get().thenRun(places::release);
        } catch (RuntimeException | Error failure) {
            places.release();
            throw failure;
        }
    }

    private void enter() {
        try {
            if (places.tryAcquire(longestWait.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        throw new HttpError(HttpError.TOO_MANY, "too many streams or downloads are open; close one and try again");
    }
}
