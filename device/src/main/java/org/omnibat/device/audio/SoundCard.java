package org.omnibat.device.audio;

import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.DeviceException;
import org.omnibat.device.Threads;
import org.omnibat.dsp.Sound;

/** The real sonar: ALSA's devices, chosen by name, held open, and reopened whenever they fail. */
public final class SoundCard implements Sonar {
    private static final Logger LOG = Logger.getLogger(SoundCard.class.getName());
    private static final long CHECK_MILLIS = 100;
    private static final long REOPEN_MILLIS = 1000;

    /** A driver that hangs must not hold up the program's stop for longer. */
    private static final long CLOSING_MILLIS = 2000;

    /** A program that was just stopped has long released the card after this many seconds. */
    private static final int MOST_REFUSALS = 15;

    private final String playback;
    private final String capture;
    private final int preferredRate;
    private final Consumer<DeviceException> gaveUp;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final CompletableFuture<Boolean> firstAttempt = new CompletableFuture<>();
    private final Thread keeper = Threads.named("card").newThread(this::keep);
    private volatile @Nullable Duplex duplex;
    private volatile String lastProblem = "the sound card is being opened";
    private volatile double rate;
    private int refusals;

    /**
     * A card that is not open yet.
     *
     * @param gaveUp told when a device is there and keeps refusing. Java Sound remembers for as long as it runs that
     *     a device was busy when first seen, so only a new process can mend that
     */
    public SoundCard(String playback, String capture, int preferredRate, Consumer<DeviceException> gaveUp) {
        this.playback = playback;
        this.capture = capture;
        this.preferredRate = preferredRate;
        this.gaveUp = gaveUp;
        this.rate = preferredRate;
    }

    /**
     * Opens the devices, and returns once the microphone has settled.
     *
     * @throws DeviceException when they cannot be used
     */
    public static SoundCard open(String playback, String capture, int preferredRate) {
        SoundCard card = new SoundCard(playback, capture, preferredRate, cause -> {});
        card.keepOpen();
        String problem = card.problem();
        if (problem != null) {
            card.close();
            throw new DeviceException(problem);
        }
        return card;
    }

    /** Returns after one attempt to open the card. A missing one is a {@link #problem()}, and is opened when it comes. */
    public void keepOpen() {
        keeper.start();
        firstAttempt.join();
    }

    @Override
    public double rate() {
        return rate;
    }

    @Override
    public double measuredRate() {
        Duplex open = duplex;
        return open == null ? rate : open.measuredRate();
    }

    @Override
    public CompletableFuture<Take> play(Sound probe, double listenSeconds) {
        Duplex open = duplex;
        if (open == null) {
            return CompletableFuture.failedFuture(new DeviceException(lastProblem));
        }
        if (probe.rate() != open.rate()) {
            return CompletableFuture.failedFuture(new DeviceException("the sound card changed its rate; try again"));
        }
        return open.play(probe, listenSeconds);
    }

    @Override
    public @Nullable String problem() {
        return duplex == null ? lastProblem : null;
    }

    @Override
    public void close() {
        closed.countDown();
        try {
            keeper.join(CLOSING_MILLIS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
        }
    }

    private void keep() {
        try {
            do {
                try {
                    runUntilItFails();
                } catch (DeviceException cause) {
                    note(cause);
                } catch (RuntimeException unexpected) {
                    note(new DeviceException("Java Sound failed, and is tried again: " + unexpected, unexpected));
                }
            } while (!isClosedAfter(REOPEN_MILLIS));
        } finally {
            firstAttempt.complete(false);
        }
    }

    private void runUntilItFails() {
        Lines lines = Lines.open(playback, capture, preferredRate);
        refusals = 0;
        try (Duplex opened = new Duplex(lines)) {
            opened.start();
            while (!isClosedAfter(CHECK_MILLIS)) {
                opened.check();
                if (duplex == null && opened.settled()) {
                    LOG.fine(() -> "playing " + lines.playback().getFormat() + "; recording "
                            + lines.capture().getFormat());
                    rate = opened.rate();
                    duplex = opened;
                    firstAttempt.complete(true);
                }
            }
        }
    }

    private void note(DeviceException cause) {
        lastProblem = String.valueOf(cause.getMessage());
        duplex = null;
        firstAttempt.complete(false);
        refusals = AudioDevices.isListed(playback) && AudioDevices.isListed(capture) ? refusals + 1 : 0;
        if (refusals == MOST_REFUSALS) {
            gaveUp.accept(cause);
        }
    }

    private boolean isClosedAfter(long millis) {
        try {
            return closed.await(millis, TimeUnit.MILLISECONDS);
        } catch (InterruptedException stopped) {
            Thread.currentThread().interrupt();
            return true;
        }
    }
}
