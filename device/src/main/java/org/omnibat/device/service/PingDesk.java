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
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.Probe;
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
    private final Worker worker;
    private final Recorder recorder;
    private final Consumer<PingResult> pinged;
    private final OdometryLog odometry = new OdometryLog();
    private final AtomicInteger jobsAlone = new AtomicInteger();
    private volatile Pinger pinger;

    PingDesk(Settings settings, Sonar sonar, Worker worker, Recorder recorder, Consumer<PingResult> pinged) {
        this.settings = settings;
        this.sonar = sonar;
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

    void noteProgress() {
        worker.noteProgress();
    }

    /** Runs a job on the worker, with no ping in flight. */
    synchronized <T> CompletableFuture<T> alone(Supplier<T> job) {
        jobsAlone.incrementAndGet();
        return worker.submit(job).whenComplete((result, failure) -> jobsAlone.decrementAndGet());
    }

    /** Must run {@link #alone}. */
    PingResult pingNow(@Nullable Pose stated) {
        return keep(pinger.pingAlone(), stated);
    }

    /** Must run {@link #alone}. */
    void beginSurvey(@Nullable Calibration calibration) {
        recorder.beginSurvey(setupFor(settings, calibration));
        pinger = pingerFor(settings, sonar, recorder.setup());
    }

    /** Starts an automatic ping if there is room for one, and says whether it did. */
    synchronized boolean pingInPassing() {
        if (jobsAlone.get() > 0 || worker.backlog() >= MOST_UNFINISHED) {
            return false;
        }
        Optional<Pinger.Flight> flight = pinger.launch();
        if (flight.isPresent()) {
            logFailure("a ping", worker.submit(() -> pinger.land(flight.get()).map(heard -> keep(heard, null))));
        } else {
            logFailure("a ping", alone(() -> pingNow(null)));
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

    private PingResult keep(Pinger.Heard heard, @Nullable Pose stated) {
        PingResult ping = recorder.record(heard, odometry.poseAt(heard.sweptAtNanos(), stated));
        pinged.accept(ping);
        return ping;
    }

    private static Pinger pingerFor(Settings settings, Sonar sonar, SurveySetup setup) {
        return new Pinger(sonar, Probe.of(settings, setup.calibration()), setup.forPipeline());
    }
}
