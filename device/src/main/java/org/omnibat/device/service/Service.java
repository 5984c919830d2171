package org.omnibat.device.service;

import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.Futures;
import org.omnibat.device.Health;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.calibration.CalibrationReport;
import org.omnibat.device.calibration.TestPing;
import org.omnibat.device.pipeline.Hint;
import org.omnibat.device.store.DiskBudget;
import org.omnibat.device.store.StateFolder;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;

/** Pings, and maps or locates. Safe to call from any thread; what it cannot do just now is a {@link Refusal}. */
public final class Service implements OdometrySink, HintSink, AutoCloseable {
    private final Settings settings;
    private final Pause pause;
    private final Listeners listeners = new Listeners();
    private final Archive archive = new Archive();
    private final Reviser reviser;
    private final Worker worker;
    private final Chores chores;
    private final Recorder recorder;
    private final Modes modes;
    private final PingDesk pings;
    private final CalibrationDesk calibrations;
    private final Surveys surveys;
    private final ModeDesk modeDesk;
    private final Condition condition;

    /** @param fatal told of a failure that only a restart mends */
    public Service(Settings settings, Sonar sonar, StateFolder state, Consumer<Throwable> fatal) {
        this.settings = settings;
        pause = new Pause(sonar, state);
        DiskBudget budget = new DiskBudget(state, settings.storage());
        reviser = new Reviser(fatal);
        worker = new Worker(fatal);
        chores = new Chores(listeners, worker, fatal);
        recorder =
                new Recorder(state, budget, PingDesk.setupFor(settings, null), reviser, archive, worker::noteProgress);
        modes = new Modes(settings.locate(), state, budget, recorder);
        pings = new PingDesk(settings, pause, state, worker, modes, this::tellPing);
        calibrations = new CalibrationDesk(settings, pause, state, pings, this::tellCalibration);
        surveys = new Surveys(
                state, recorder, modes, pings, archive, () -> listeners.tell(ServiceListener::roomsRenamed));
        modeDesk = new ModeDesk(settings, modes, pings, surveys, this::tellState);
        condition = new Condition(pause, budget, modes, pings, calibrations);
        watch(sonar);
    }

    /** Has a part's problem count as a fault of the service, and its warnings show in the status. */
    public void watch(Health part) {
        condition.watch(part);
    }

    public void addListener(ServiceListener listener) {
        listeners.add(listener);
    }

    /** Catches up with the survey that was being recorded, or reads the map to locate in. Returns when pings can begin. */
    public void start() {
        tellState();
        chores.startPulse(reviser);
        pings.inTurn(pings::recheck);
        condition.noteStarted();
        tellState();
        chores.startTheRest(settings, condition, modes, recorder, pings);
    }

    public ServiceStatus status() {
        return condition.status();
    }

    public MapView map() {
        return modes.map();
    }

    /** Refused while starting, when it is not yet known which survey is the current one. */
    public Surveys surveys() {
        condition.requireStarted();
        return surveys;
    }

    /** Refused while starting. */
    public ModeDesk modes() {
        condition.requireStarted();
        return modeDesk;
    }

    /** The names of the live map's rooms, by room id. */
    public Map<String, String> roomNames(RoomMap map) {
        return surveys.roomNamesIn(map);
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
        return Futures.await(
                condition.sounding(() -> pings.alone(() -> TestPing.run(pause, settings, pings.calibration()))));
    }

    public void setPaused(boolean paused) {
        pause.set(paused);
        tellState();
    }

    @Override
    public void odometry(Pose pose, long nanos) {
        pings.odometry().add(pose, nanos);
    }

    /** It is dropped, and that is logged, when there is no saved map. */
    @Override
    public void hint(Hint hint) {
        PingDesk.logFailure("a hint", modeDesk.hint(hint));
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
        chores.close();
        reviser.close();
        archive.close();
    }

    private CompletableFuture<PingResult> requestPing(@Nullable Pose odometry) {
        return condition.sounding(() -> calibrations.isRunning()
                ? CompletableFuture.failedFuture(
                        new Refusal(Refusal.Reason.CONFLICT, "a calibration is running; wait for it"))
                : pings.alone(() -> pings.pingNow(odometry)));
    }

    /** Until the state folder has been read, a calibration might replace one that a newer release wrote. */
    private CompletableFuture<CalibrationReport> requestCalibration(@Nullable Double wallMetres) {
        return condition.sounding(() -> modes.isPrepared()
                ? calibrations.start(wallMetres)
                : CompletableFuture.failedFuture(
                        new Refusal(Refusal.Reason.UNAVAILABLE, String.valueOf(modes.problem()))));
    }

    private void tellState() {
        listeners.tellState(this::status);
    }

    private void tellCalibration() {
        tellState();
        listeners.tell(ServiceListener::calibrationChanged);
    }

    /** The state goes first, so that no older news of being lost can follow the ping that ended it. */
    private void tellPing(PingResult ping) {
        tellState();
        listeners.tell(each -> each.pinged(ping));
    }
}
