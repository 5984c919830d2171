package org.omnibat.device.service;

import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.Futures;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.Probe;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.slam.Pose;

/**
 * Decides when the speaker may sound. Automatic pings overlap, so latency does not limit their rate. A requested ping
 * or a calibration has the room to itself: it starts once those in flight have landed, and none starts during it.
 */
final class PingDesk {
    private static final Logger LOG = Logger.getLogger(PingDesk.class.getName());

    /** Five are in flight at the longest latency, and one more is being stored. Beyond that, pings are skipped. */
    private static final int MOST_UNFINISHED = 6;

    private final Settings settings;
    private final Sonar sonar;
    private final StateFolder state;
    private final Worker worker;
    private final Recorder recorder;
    private final Consumer<PingResult> pinged;
    private final OdometryLog odometry = new OdometryLog();
    private final Parking parking = new Parking();
    private final AtomicInteger jobsAlone = new AtomicInteger();
    private volatile Pinger pinger;

    PingDesk(
            Settings settings,
            Sonar sonar,
            StateFolder state,
            Worker worker,
            Recorder recorder,
            Consumer<PingResult> pinged) {
        this.settings = settings;
        this.sonar = sonar;
        this.state = state;
        this.worker = worker;
        this.recorder = recorder;
        this.pinged = pinged;
        this.pinger = pingerFor(settings, sonar, recorder.setup());
    }

    static SurveySetup setupFor(Settings settings, @Nullable Calibration calibration) {
        Probe probe = Probe.of(settings, calibration);
        return new SurveySetup(settings.survey(), probe.render(settings.audio().rateHz()), calibration);
    }

    OdometryLog odometry() {
        return odometry;
    }

    @Nullable
    Calibration calibration() {
        return recorder.setup().calibration();
    }

    @Nullable
    Double latencySeconds() {
        return pinger.latencySeconds();
    }

    boolean isParked() {
        return parking.isParked();
    }

    void noteProgress() {
        worker.noteProgress();
    }

    /** Runs a job on the worker, with no ping in flight. */
    synchronized <T> CompletableFuture<T> alone(Supplier<T> job) {
        jobsAlone.incrementAndGet();
        return worker.submit(job).whenComplete((result, failure) -> jobsAlone.decrementAndGet());
    }

    /** Runs a job {@link #alone}, and waits for it. */
    <T> T inTurn(Supplier<T> job) {
        return Futures.await(alone(job));
    }

    /** Must run {@link #alone}. */
    PingResult pingNow(@Nullable Pose stated) {
        if (recorder.problem() != null) {
            recheckDisk();
        }
        String problem = recorder.problem();
        if (problem != null) {
            throw new Refusal(Refusal.Reason.NO_SPACE, problem);
        }
        Pinger.Heard heard = pinger.pingAlone();
        return keep(heard, odometry.poseAt(heard.sweptAtNanos(), stated));
    }

    /** Begins a survey with the calibration that is stored. Must run {@link #alone}. */
    void recalibrate() {
        recorder.changeSetup(storedSetup());
        pinger = pingerFor(settings, sonar, recorder.setup());
    }

    /** Must run {@link #alone}. Resumes the last survey if that is still to do, and says whether a ping fits. */
    boolean recheckDisk() {
        if (recorder.isResumed()) {
            recorder.recheck();
        } else {
            recorder.resume(this::storedSetup);
            pinger = pingerFor(settings, sonar, recorder.setup());
        }
        return recorder.problem() == null;
    }

    /** Starts an automatic ping if there is room for one, and says whether it did. */
    synchronized boolean pingInPassing() {
        if (jobsAlone.get() > 0 || worker.backlog() >= MOST_UNFINISHED) {
            return false;
        }
        Optional<Pinger.Flight> flight = pinger.launch();
        if (flight.isPresent()) {
            logFailure("a ping", worker.submit(() -> pinger.land(flight.get()).flatMap(this::keepUnlessParked)));
        } else {
            logFailure("a ping", alone(() -> keepUnlessParked(pinger.pingAlone())));
        }
        return true;
    }

    /** For work that nobody waits for. */
    @SuppressWarnings("FutureReturnValueIgnored")
    static void logFailure(String what, CompletableFuture<?> work) {
        work.exceptionally(wrapper -> {
            Throwable failure = wrapper.getCause() == null ? wrapper : wrapper.getCause();
            if (failure instanceof Refusal || failure instanceof DeviceException) {
                LOG.warning(what + " was dropped: " + failure.getMessage());
            } else {
                LOG.log(Level.SEVERE, what + " failed", failure);
            }
            return null;
        });
    }

    private Optional<PingResult> keepUnlessParked(Pinger.Heard heard) {
        Pose pose = odometry.poseAt(heard.sweptAtNanos(), null);
        if (recorder.map().echogram().pings() == 0) {
            parking.reset();
        }
        return parking.isWorthStoring(pose, () -> pinger.echoesOf(heard))
                ? Optional.of(keep(heard, pose))
                : Optional.empty();
    }

    private PingResult keep(Pinger.Heard heard, @Nullable Pose pose) {
        PingResult ping = recorder.record(heard, pose);
        pinged.accept(ping);
        return ping;
    }

    /** Read back from the disk, so that the live map uses the very numbers that replay will find. */
    private SurveySetup storedSetup() {
        return setupFor(settings, state.calibration(LOG::warning).orElse(null));
    }

    private static Pinger pingerFor(Settings settings, Sonar sonar, SurveySetup setup) {
        return new Pinger(sonar, Probe.of(settings, setup.calibration()), setup.forPipeline());
    }
}
