package org.omnibat.device.service;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.Futures;
import org.omnibat.device.Health;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.calibration.CalibrationReport;
import org.omnibat.device.calibration.TestPing;
import org.omnibat.device.store.DiskBudget;
import org.omnibat.device.store.Outline;
import org.omnibat.device.store.StateFolder;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;

/** Pings, stores and maps. Safe to call from any thread; what it cannot do just now is a {@link Refusal}. */
public final class Service implements OdometrySink, AutoCloseable {
    /** The card takes probes in blocks of this length, so a finer beat gains nothing. */
    private static final double TRIGGER_POLL_SECONDS = 0.01;

    private static final double STATE_POLL_SECONDS = 0.2;
    private static final double NEWS_SECONDS = 1;

    /** Counting a full disk's files takes a small board about a second. */
    private static final double DISK_RECHECK_SECONDS = 5;

    private final Settings settings;
    private final Pause pause;
    private final DiskBudget budget;
    private final Listeners listeners = new Listeners();
    private final List<Health> parts = new CopyOnWriteArrayList<>();
    private final Archive archive = new Archive();
    private final Clockwork clockwork;
    private final Reviser reviser;
    private final Worker worker;
    private final Recorder recorder;
    private final PingDesk pings;
    private final CalibrationDesk calibrations;
    private final Surveys surveys;
    private volatile boolean started;

    /** @param fatal told of a failure that only a restart mends */
    public Service(Settings settings, Sonar sonar, StateFolder state, Consumer<Throwable> fatal) {
        this.settings = settings;
        pause = new Pause(sonar, state);
        budget = new DiskBudget(state, settings.storage());
        clockwork = new Clockwork(fatal);
        reviser = new Reviser(fatal);
        worker = new Worker(fatal);
        recorder =
                new Recorder(state, budget, PingDesk.setupFor(settings, null), reviser, archive, worker::noteProgress);
        pings = new PingDesk(
                settings, pause, state, worker, recorder, ping -> listeners.tell(each -> each.pinged(ping)));
        calibrations = new CalibrationDesk(settings, pause, state, pings, this::tellCalibration);
        surveys = new Surveys(state, recorder, pings, archive, () -> listeners.tell(ServiceListener::roomsRenamed));
        watch(sonar);
    }

    /** Has a part's problem count as a fault of the service, and its warnings show in the status. */
    public void watch(Health part) {
        parts.add(part);
    }

    public void addListener(ServiceListener listener) {
        listeners.add(listener);
    }

    /** Catches up with the survey that was being recorded, and returns when pings can begin. */
    public void start() {
        tellState();
        clockwork.every(NEWS_SECONDS, "pulse", this::tellAlive);
        pings.inTurn(pings::recheckDisk);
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
        String problem = started ? partsProblem().orElse(recorder.problem()) : null;
        State state = stateGiven(problem);
        return new ServiceStatus(
                state,
                problem,
                recorder.folder(),
                map().echogram().pings(),
                pings.latencySeconds(),
                budget.usedBytes(),
                state == State.READY && pings.isParked(),
                parts.stream().flatMap(part -> part.warnings().stream()).toList());
    }

    public LiveMap map() {
        return recorder.map();
    }

    /** Refused while starting, when it is not yet known which survey is the current one. */
    public Surveys surveys() {
        requireStarted();
        return surveys;
    }

    /** The names of the live map's rooms, by room id. */
    public Map<String, String> roomNames(RoomMap map) {
        return surveys.roomNames(recorder.folder(), Outline.ofRoomsIn(map));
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
        return Futures.await(sounding(() -> pings.alone(() -> TestPing.run(pause, settings, pings.calibration()))));
    }

    public void beginSurvey() {
        requireStarted();
        pings.inTurn(() -> {
            if (!recorder.isResumed()) {
                throw notResumed();
            }
            recorder.beginSurvey();
            return true;
        });
    }

    public void setPaused(boolean paused) {
        pause.set(paused);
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
        archive.close();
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
        return pause.isOn() ? State.PAUSED : State.READY;
    }

    private CompletableFuture<PingResult> requestPing(@Nullable Pose odometry) {
        return sounding(() -> calibrations.isRunning()
                ? CompletableFuture.failedFuture(
                        new Refusal(Refusal.Reason.CONFLICT, "a calibration is running; wait for it"))
                : pings.alone(() -> pings.pingNow(odometry)));
    }

    /** Until the state folder has been read, a calibration might replace one that a newer release wrote. */
    private CompletableFuture<CalibrationReport> requestCalibration(@Nullable Double wallMetres) {
        return sounding(() ->
                recorder.isResumed() ? calibrations.start(wallMetres) : CompletableFuture.failedFuture(notResumed()));
    }

    /** Starts work that uses the speaker, if the speaker may be used. */
    private <T> CompletableFuture<T> sounding(Supplier<CompletableFuture<T>> work) {
        if (!started || pause.isOn()) {
            return CompletableFuture.failedFuture(started ? Pause.refusal() : starting());
        }
        return partsProblem()
                .map(problem -> CompletableFuture.<T>failedFuture(new Refusal(Refusal.Reason.UNAVAILABLE, problem)))
                .orElseGet(work);
    }

    private Optional<String> partsProblem() {
        return parts.stream().flatMap(part -> Stream.ofNullable(part.problem())).findFirst();
    }

    private boolean pingIfReady() {
        return status().state() == State.READY && pings.pingInPassing();
    }

    private void requireStarted() {
        if (!started) {
            throw starting();
        }
    }

    private Refusal notResumed() {
        return new Refusal(Refusal.Reason.UNAVAILABLE, String.valueOf(recorder.problem()));
    }

    private void recheckDisk() {
        if (recorder.problem() != null && worker.backlog() == 0) {
            PingDesk.logFailure("a look at the disk", pings.alone(pings::recheckDisk));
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
