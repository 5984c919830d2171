package org.omnibat.slam.internal.survey;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.revision.Snapshot;
import org.omnibat.slam.internal.revision.Submaps;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Motion;
import org.omnibat.slam.internal.tracking.Odometer;
import org.omnibat.slam.internal.verdict.OdometryWarnings;
import org.omnibat.slam.internal.verdict.Verdict;

/** The pings so far, where each was made, and the latest estimate. Not safe for several threads. */
public final class Logbook {
    /** A ping that is no keyframe keeps this many echoes, for its ranges to the walls. */
    private static final int ECHOES_KEPT = 12;

    /** Two places that were tracked among the same walls are known against each other to this. */
    private static final double BRIDGE_METRES = 0.015;

    private static final double BRIDGE_RADIANS = 0.02;

    /** One ping that repeats the last may be chance. */
    private static final int FEWEST_STUCK = 2;

    private final MapperOptions options;
    private final Schedule schedule;
    private final List<Entry> entries = new ArrayList<>();
    private final List<Keyframe> keyframes = new ArrayList<>();
    private final List<Placement> placements = new ArrayList<>();
    private Estimate estimate;
    private Pilot pilot;
    private Crowding crowding = new Crowding(List.of());
    private Verdict verdict = Verdict.BEFORE_ANY;

    /** The first keyframe with odometry, which ties the map to the odometry's frame; -1 while there is none. */
    private int anchor = -1;

    /** The keyframe that the latest step became, or that stands in for it. */
    private int current;

    /** The entry of the latest keyframe. */
    private int keyframeEntry = -1;

    private Echoes previous = Echoes.SILENCE;
    private @Nullable Pose previousOdometry;
    private boolean passingOver;

    /** For how many pings in a row the wheels have spun, and the first ping of the first such run that was a fault. */
    private int stuckPings;

    private @Nullable String firstStuck;

    public Logbook(MapperOptions options, Schedule schedule) {
        this.schedule = schedule;
        this.options = options;
        estimate = Estimate.empty(options);
        pilot = new Pilot(options.dimension(), estimate, keyframes, placements);
    }

    public void add(Ping ping) {
        Pose odometry = ping.odometry();
        if (odometry != null && options.dimension() == 2) {
            odometry = new Pose(odometry.x(), odometry.y(), 0, odometry.yaw());
        }
        if (odometry != null && anchor < 0 && keyframes.size() < Snapshot.MOST_KEYFRAMES) {
            startOver();
        }
        Echoes echoes = ping.problem() == null ? Echoes.of(ping.ranges()) : Echoes.SILENCE;
        boolean moved = pilot.hasMoved(echoes, odometry, previous, previousOdometry);
        previous = echoes;
        previousOdometry = odometry;
        boolean stuck = pilot.isStuck(echoes, odometry);
        stuckPings = stuck ? stuckPings + 1 : 0;
        if (stuck) {
            addStuck(ping, echoes);
        } else if (moved) {
            addStep(ping, echoes, odometry);
        } else {
            addBeside(
                    ping,
                    echoes,
                    pilot.nearLatest(odometry),
                    odometry != null || echoes.size() > 0 ? 0 : Double.POSITIVE_INFINITY);
        }
    }

    private void addStuck(Ping ping, Echoes echoes) {
        addBeside(ping, echoes, pilot.tracker().pose(), 0);
        if (firstStuck == null && stuckPings >= FEWEST_STUCK) {
            firstStuck = entries.get(entries.size() - stuckPings).id();
        }
    }

    /** A step becomes a keyframe, unless its place has enough of them. */
    private void addStep(Ping ping, Echoes echoes, @Nullable Pose odometry) {
        pilot.step(
                new Keyframe(ping.id(), echoes, odometry, null),
                estimate.levelsAt(passingOver ? current : keyframes.size()));
        Placement placement = Placement.of(pilot.tracker());
        OptionalInt standIn = crowding.standIn(placement.pose().position());
        boolean known =
                placement.firm() || passingOver || pilot.tracker().velocity().length() < Keyframe.LEAST_STEP_METRES;
        if ((standIn.isPresent()
                        && known
                        && anchor != keyframes.size()
                        && !estimate.rooms().isEmpty())
                || keyframes.size() >= Snapshot.MOST_KEYFRAMES) {
            current = standIn.orElse(current);
            passingOver = true;
            addBeside(ping, echoes, placement.pose(), placement.sigma());
        } else {
            current = keyframes.size();
            Motion bridge = passingOver
                    ? Motion.guessed(
                            placements.get(current - 1).pose(),
                            placement.pose(),
                            Math.hypot(BRIDGE_METRES, placement.sigma()),
                            BRIDGE_RADIANS)
                    : null;
            keyframes.add(new Keyframe(ping.id(), echoes, odometry, bridge, entries.size() - keyframeEntry));
            keyframeEntry = entries.size();
            placements.add(placement);
            crowding.add(current, placement.pose().position());
            passingOver = false;
            entries.add(new Entry(ping.id(), echoes, ping.problem(), odometry != null, current, null, 0));
        }
    }

    private void addBeside(Ping ping, Echoes echoes, Pose pose, double sigma) {
        Pose offset = Transform.relative(pose, placements.get(current).pose());
        entries.add(new Entry(
                ping.id(),
                echoes.clearest(ECHOES_KEPT),
                ping.problem(),
                ping.odometry() != null,
                current,
                offset,
                (float) sigma));
    }

    /** Odometry gives a firmer map than echoes alone, whose map may be the mirror image. */
    private void startOver() {
        anchor = keyframes.size();
        placements.replaceAll(Placement::doubted);
        estimate = Estimate.empty(options);
        verdict = Verdict.BEFORE_ANY;
        pilot = new Pilot(options.dimension(), estimate, List.of(), List.of());
        passingOver = false;
        schedule.startOver();
    }

    public boolean isRevisionDue() {
        return schedule.isDue(keyframes.size());
    }

    /** The next revision; empty before the first ping. */
    public Optional<Job> job(boolean utmost) {
        if (keyframes.isEmpty()) {
            return Optional.empty();
        }
        Job.Effort effort = schedule.take(keyframes.size(), utmost);
        int firstFree = effort != Job.Effort.QUICK
                ? 0
                : Submaps.firstFree(estimate.placements().size());
        Snapshot snapshot = new Snapshot(options, List.copyOf(keyframes), List.copyOf(placements), estimate, firstFree);
        return Optional.of(new Job(snapshot, effort));
    }

    /** Takes over a revision's result, and tracks again the keyframes that came while it ran. */
    public void adopt(Job.Result result) {
        if (result.snapshot.hasOdometry() != anchor >= 0) {
            return;
        }
        Pose latest = Transform.relative(
                pilot.tracker().pose(), placements.get(current).pose());
        Pilot before = pilot;
        estimate = result.estimate;
        verdict = result.verdict;
        int seen = estimate.placements().size();
        for (int keyframe = result.snapshot.firstFree(); keyframe < seen; keyframe++) {
            placements.set(keyframe, estimate.placements().get(keyframe));
        }
        pilot = new Pilot(options.dimension(), estimate, keyframes.subList(0, seen), placements);
        for (int keyframe = seen; keyframe < keyframes.size(); keyframe++) {
            if (keyframes.get(keyframe).continuous()) {
                pilot.step(keyframes.get(keyframe), estimate.levelsAt(keyframe));
                placements.set(keyframe, Placement.of(pilot.tracker()));
            } else {
                pilot = new Pilot(options.dimension(), estimate, keyframes.subList(0, keyframe + 1), placements);
            }
        }
        if (passingOver) {
            pilot = before.movedTo(Transform.of(placements.get(current).pose()).apply(latest), estimate);
        }
        if (result.snapshot.isWhole()) {
            crowding = new Crowding(placements);
        }
    }

    /** Blank readings tie nothing, if the robot drove on during them and the first real one does not follow from them. */
    private int tie() {
        Odometer odometer = new Odometer(keyframes, estimate.repair(), 1);
        int real = anchor + odometer.blanksFrom(anchor);
        boolean isLoose = real > anchor + 1
                && real < keyframes.size()
                && keyframes.get(real).odometry() != null
                && (odometer.linkTo(real) == null || placements.get(real).overruled());
        return isLoose && odometer.startsBlank(anchor) ? real : anchor;
    }

    public Report report() {
        int tie = anchor < 0 ? anchor : tie();
        Transform frame = tie < 0
                ? Transform.IDENTITY
                : Transform.of(estimate.repair()
                        .heading()
                        .applyTo(Objects.requireNonNull(keyframes.get(tie).odometry())));
        return new Report(
                options,
                entries,
                placements,
                tie < 0 ? null : placements.get(tie).pose(),
                frame,
                estimate,
                firstStuck == null ? verdict : verdict.warning(OdometryWarnings.stuckFrom(firstStuck)));
    }
}
