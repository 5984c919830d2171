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
import org.omnibat.config.SurveySettings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.Futures;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.calibration.Calibration;
import org.omnibat.device.calibration.Probe;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.slam.OdometryDrift;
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
    private final Modes modes;
    private final Consumer<PingResult> pinged;
    private final OdometryLog odometry = new OdometryLog();
    private final Parking parking = new Parking();
    private final AtomicInteger jobsAlone = new AtomicInteger();
    private volatile Pinger pinger;
    private @Nullable Pose odometryAtPing;

    PingDesk(
            Settings settings,
            Sonar sonar,
            StateFolder state,
            Worker worker,
            Modes modes,
            Consumer<PingResult> pinged) {
        this.settings = settings;
        this.sonar = sonar;
        this.state = state;
        this.worker = worker;
        this.modes = modes;
        this.pinged = pinged;
        this.pinger = pingerFor(settings, sonar, modes.setup());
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
        return modes.setup().calibration();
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
        if (modes.problem() != null) {
            recheck();
        }
        modes.requireNoProblem();
        Pinger.Heard heard = pinger.pingAlone();
        return keep(heard, odometry.poseAt(heard.sweptAtNanos(), stated), true).orElseThrow();
    }

    /** Takes a hint of the robot now back to the latest ping, and on to the device. Must run {@link #alone}. */
    void hint(Hint hint) {
        Pose pose = hint.pose();
        Pose now = odometry.poseAt(System.nanoTime(), null);
        if (hint.sigmaRadians() < Math.PI) {
            if (now != null && odometryAtPing != null && modes.map().echogram().pings() > 0) {
                pose = Frames.compose(pose, Frames.compose(Frames.inverse(now), odometryAtPing));
            }
            pose = Frames.compose(pose, mounting());
        }
        modes.hint(new Hint(new Pose(pose.x(), pose.y(), 0, pose.yaw()), hint.sigmaMetres(), hint.sigmaRadians()));
        parking.reset();
    }

    /** Begins a survey with the calibration that is stored. Must run {@link #alone}. */
    void recalibrate() {
        modes.changeSetup(storedSetup());
        pinger = pingerFor(settings, sonar, modes.setup());
    }

    /** Must run {@link #alone}. Takes up the last survey or map if that is still to do, and says whether a ping fits. */
    boolean recheck() {
        boolean wasPrepared = modes.isPrepared();
        modes.recheck(this::storedSetup);
        if (!wasPrepared) {
            pinger = pingerFor(settings, sonar, modes.setup());
        }
        return modes.problem() == null;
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

    /** The device's place on the robot: as it was measured, or else as the map has it. */
    private Pose mounting() {
        SurveySettings.Mount measured = settings.survey().mount();
        if (measured != null) {
            return new Pose(measured.aheadMetres(), measured.leftMetres(), 0, 0);
        }
        OdometryDrift drift = modes.map().snapshot().map().drift();
        return drift == null
                ? Frames.ORIGIN
                : new Pose(drift.mountOffset().x(), drift.mountOffset().y(), 0, 0);
    }

    private Optional<PingResult> keepUnlessParked(Pinger.Heard heard) {
        Pose pose = odometry.poseAt(heard.sweptAtNanos(), null);
        if (modes.map().echogram().pings() == 0 || !modes.storesPings()) {
            parking.reset();
        }
        return keep(heard, pose, modes.storesPings() && parking.isWorthStoring(pose, () -> pinger.echoesOf(heard)));
    }

    private Optional<PingResult> keep(Pinger.Heard heard, @Nullable Pose pose, boolean worthStoring) {
        Optional<PingResult> ping = modes.take(heard, pose, worthStoring);
        if (ping.isPresent()) {
            odometryAtPing = pose;
            pinged.accept(ping.get());
        }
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
