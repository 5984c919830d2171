package org.omnibat.device.audio;

import java.nio.file.Path;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.DeviceException;
import org.omnibat.device.Threads;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Warning;

/** The real sonar: ALSA's devices, chosen by name, held open, and reopened whenever they fail. */
public final class SoundCard implements Sonar {
    private static final Logger LOG = Logger.getLogger(SoundCard.class.getName());
    private static final long CHECK_MILLIS = 100;
    private static final long REOPEN_MILLIS = 1000;

    /** A driver that hangs must not hold up the program's stop for longer. */
    private static final long CLOSING_MILLIS = 2000;

    private final String playback;
    private final String capture;
    private final int preferredRate;
    private final Consumer<DeviceException> gaveUp;
    private final List<StaleDevices> stale;
    private final CountDownLatch closed = new CountDownLatch(1);
    private final CompletableFuture<Boolean> firstAttempt = new CompletableFuture<>();
    private final Thread keeper = Threads.named("card").newThread(this::keep);
    private volatile @Nullable Duplex duplex;
    private volatile String lastProblem = "the sound card is being opened";
    private volatile double rate;
    private volatile List<Warning> warnings = List.of();

    /**
     * A card that is not open yet.
     *
     * @param gaveUp told when only a new process can use a device: see {@link StaleDevices}
     */
    public SoundCard(String playback, String capture, int preferredRate, Consumer<DeviceException> gaveUp) {
        this.playback = playback;
        this.capture = capture;
        this.preferredRate = preferredRate;
        this.gaveUp = gaveUp;
        this.stale = List.of(new StaleDevices(Side.PLAYBACK, playback), new StaleDevices(Side.CAPTURE, capture));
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
    public List<Warning> warnings() {
        return duplex == null ? List.of() : warnings;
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
        AudioDevices.Entry speaker = AudioDevices.find(Side.PLAYBACK, playback);
        AudioDevices.Entry microphone = AudioDevices.find(Side.CAPTURE, capture);
        Lines lines = Lines.open(speaker, microphone, preferredRate);
        try (Duplex opened = new Duplex(lines)) {
            opened.start();
            while (!isClosedAfter(CHECK_MILLIS)) {
                opened.check();
                if (duplex == null && opened.settled()) {
                    LOG.fine(() -> "playing " + lines.playback().getFormat() + "; recording "
                            + lines.capture().getFormat());
                    logStandIn(Side.PLAYBACK, playback, speaker.device());
                    logStandIn(Side.CAPTURE, capture, microphone.device());
                    warnings = Resampling.check(Path.of("/proc"), opened.rate());
                    warnings.forEach(warning -> LOG.warning(warning.text()));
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
        long cured = stale.stream().filter(StaleDevices::wouldRestartHelp).count();
        firstAttempt.complete(false);
        if (cured > 0) {
            gaveUp.accept(
                    new DeviceException("a sound device has come free, and Java needs a restart to use it", cause));
        }
    }

    private static void logStandIn(Side side, String wanted, AudioDevices.Device used) {
        if (wanted.equalsIgnoreCase(AudioDevices.DEFAULT) && !used.name().equals(AudioDevices.DEFAULT)) {
            LOG.info("the default sound device cannot " + side.verb() + ", so \"" + used.name() + "\" does");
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
