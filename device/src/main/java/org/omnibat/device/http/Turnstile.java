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

    /** The reply holds so many places until it is released. */
    Reply admit(int taken, Supplier<Reply> answer) {
        enter(taken);
        try {
            return answer.get().thenRun(() -> places.release(taken));
        } catch (RuntimeException | Error failure) {
            places.release(taken);
            throw failure;
        }
    }

    private void enter(int taken) {
        try {
            if (places.tryAcquire(taken, longestWait.toMillis(), TimeUnit.MILLISECONDS)) {
                return;
            }
        } catch (InterruptedException stopping) {
            Thread.currentThread().interrupt();
        }
        throw new HttpError(HttpError.TOO_MANY, "too many streams or downloads are open; close one and try again");
    }
}
