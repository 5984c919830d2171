package org.omnibat.device.service;

import java.io.IOException;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.device.Futures;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.calibration.CalibrationReport;
import org.omnibat.device.calibration.TestPing;
import org.omnibat.device.store.DiskBudget;
import org.omnibat.device.store.StateFolder;
import org.omnibat.device.store.SurveySetup;
import org.omnibat.slam.Pose;

/** Pings, stores and maps. Safe to call from any thread; what it cannot do just now is a {@link Refusal}. */
public final class Service implements OdometrySink, AutoCloseable {
    private static final Logger LOG = Logger.getLogger(Service.class.getName());

    /** The card takes probes in blocks of this length, so a finer beat gains nothing. */
    private static final double TRIGGER_POLL_SECONDS = 0.01;

    private static final double STATE_POLL_SECONDS = 0.2;
    private static final double NEWS_SECONDS = 1;

    /** Counting a full disk's files takes a small board about a second. */
    private static final double DISK_RECHECK_SECONDS = 5;

    private final Settings settings;
    private final Sonar sonar;
    private final StateFolder state;
    private final DiskBudget budget;
    private final Listeners listeners = new Listeners();
    private final Clockwork clockwork;
    private final Reviser reviser;
    private final Worker worker;
    private final Recorder recorder;
    private final PingDesk pings;
    private final CalibrationDesk calibrations;
    private volatile boolean started;
    private volatile boolean paused;

    /** @param fatal told of a failure that only a restart mends */
    public Service(Settings settings, Sonar sonar, StateFolder state, Consumer<Throwable> fatal) {
        this.settings = settings;
        this.sonar = sonar;
        this.state = state;
        SurveySetup setup =
                PingDesk.setupFor(settings, state.calibration(LOG::warning).orElse(null));
        paused = state.isPaused();
        budget = new DiskBudget(state, settings.storage());
        clockwork = new Clockwork(fatal);
        reviser = new Reviser(fatal);
        worker = new Worker(fatal);
        recorder = new Recorder(state, budget, setup, reviser);
        pings = new PingDesk(settings, sonar, worker, recorder, ping -> listeners.tell(each -> each.pinged(ping)));
        calibrations = new CalibrationDesk(settings, sonar, state, pings, this::tellCalibration);
    }

    public void addListener(ServiceListener listener) {
        listeners.add(listener);
    }

    /** Catches up with the survey that was being recorded, and returns when pings can begin. */
    public void start() {
        tellState();
        clockwork.every(NEWS_SECONDS, "pulse", this::tellAlive);
        inTurn(() -> recorder.resume(worker::noteProgress));
        started = true;
        clockwork.every(STATE_POLL_SECONDS, "state", this::tellState);
        clockwork.every(DISK_RECHECK_SECONDS, "disk", this::recheckDisk);
        MapFeed feed = new MapFeed(recorder::map, map -> listeners.tell(each -> each.mapChanged(map)));
        clockwork.every(NEWS_SECONDS, "map", feed::poll);
        clockwork.every(NEWS_SECONDS, "settle", () -> map().settleIfQuiet());
        Trigger trigger = new Trigger(settings, pings.odometry()::latest, this::pingIfReady);
        if (trigger.isAutomatic()) {
            clockwork.every(TRIGGER_POLL_SECONDS, "trigger", () -> trigger.poll(System.nanoTime()));
        }
    }

    public ServiceStatus status() {
        String cardProblem = sonar.problem();
        String problem = !started ? null : cardProblem != null ? cardProblem : recorder.problem();
        int count = map().echogram().pings();
        return new ServiceStatus(
                stateGiven(problem), problem, recorder.folder(), count, pings.latencySeconds(), budget.usedBytes());
    }

    public LiveMap map() {
        return recorder.map();
    }

    public CalibrationStatus calibration() {
        return calibrations.status();
    }

    /** Pings, and returns once the ping is on disk and in the map. */
    public PingResult ping(@Nullable Pose odometry) {
        return Futures.await(requestPing(odometry));
    }

    /** Measures the device, or else the wall that it faces at a known distance. Success begins a new survey. */
    public CalibrationReport calibrate(@Nullable Double wallMetres) {
        return Futures.await(requestCalibration(wallMetres));
    }

    /** Makes one ping to judge the speaker and microphone, and stores nothing. */
    public TestPing testPing() {
        requireStarted();
        return Futures.await(pings.alone(() -> TestPing.run(sonar, settings, pings.calibration())));
    }

    public void beginSurvey() {
        requireStarted();
        inTurn(() -> {
            pings.beginSurvey(pings.calibration());
            requireDisk();
        });
    }

    /** A pause outlasts a restart, unless the disk cannot take that note. */
    public synchronized void setPaused(boolean pause) {
        paused = pause;
        try {
            state.setPaused(pause);
        } catch (IOException failure) {
            LOG.warning("a restart will forget this pause or resume: " + InputException.reason(failure));
        }
        tellState();
    }

    @Override
    public void odometry(Pose pose, long nanos) {
        pings.odometry().add(pose, nanos);
    }

    /** Asks for one ping and returns at once. It is dropped, and that is logged, when the service cannot ping. */
    public void trigger() {
        PingDesk.logFailure("a ping", requestPing(null));
    }

    /** Starts a calibration of the device, unless one is running, and returns at once. Its verdict is logged. */
    public void startCalibration() {
        PingDesk.logFailure("a calibration", requestCalibration(null));
    }

    @Override
    public void close() {
        worker.close();
        clockwork.close();
        reviser.close();
    }

    private State stateGiven(@Nullable String problem) {
        if (!started) {
            return State.STARTING;
        }
        if (problem != null) {
            return State.FAULT;
        }
        if (calibrations.isRunning()) {
            return State.CALIBRATING;
        }
        return paused ? State.PAUSED : State.READY;
    }

    private CompletableFuture<PingResult> requestPing(@Nullable Pose odometry) {
        if (!started || calibrations.isRunning()) {
            return CompletableFuture.failedFuture(
                    started
                            ? new Refusal(Refusal.Reason.CONFLICT, "a calibration is running; wait for it")
                            : starting());
        }
        return pings.alone(() -> {
            if (paused) {
                throw new Refusal(Refusal.Reason.CONFLICT, "the service is paused; resume it first");
            }
            requireDisk();
            return pings.pingNow(odometry);
        });
    }

    private CompletableFuture<CalibrationReport> requestCalibration(@Nullable Double wallMetres) {
        return started ? calibrations.start(wallMetres) : CompletableFuture.failedFuture(starting());
    }

    private boolean pingIfReady() {
        return status().state() == State.READY && pings.pingInPassing();
    }

    private void inTurn(Runnable job) {
        Futures.await(pings.alone(() -> {
            job.run();
            return true;
        }));
    }

    private void requireStarted() {
        if (!started) {
            throw starting();
        }
    }

    private void requireDisk() {
        if (recorder.problem() != null) {
            recorder.recheck();
        }
        String problem = recorder.problem();
        if (problem != null) {
            throw new Refusal(Refusal.Reason.NO_SPACE, problem);
        }
    }

    private void recheckDisk() {
        if (recorder.problem() != null && worker.backlog() == 0) {
            PingDesk.logFailure("a look at the disk", pings.alone(() -> {
                recorder.recheck();
                return true;
            }));
        }
    }

    private void tellState() {
        listeners.tellState(this::status);
    }

    private void tellCalibration() {
        tellState();
        listeners.tell(ServiceListener::calibrationChanged);
    }

    private void tellAlive() {
        if (worker.isAlive() && !reviser.isHungAt(System.nanoTime())) {
            listeners.tell(ServiceListener::alive);
        }
    }

    private static Refusal starting() {
        return new Refusal(Refusal.Reason.UNAVAILABLE, "the service is starting; wait until its state is ready");
    }
}
