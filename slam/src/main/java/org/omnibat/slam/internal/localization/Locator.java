package org.omnibat.slam.internal.localization;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Location;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.OdometryDrift;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Echoes;
import org.omnibat.slam.internal.acoustics.Loudness;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** From pings to locations. One thread uses it at a time. */
public final class Locator {
    /** Pings nearer to each other than this hear the same reverberation, and would repeat each other's mistakes. */
    private static final double LEAST_STEP_METRES = 0.07;

    /** A turn on the spot swings a device that is off the axle, and shows by how much. */
    private static final double LEAST_TURN_RADIANS = 0.6;

    /** Echoes that are less alike than this come from another place, or something near has moved. */
    private static final double STANDING_LIKENESS = 0.75;

    /** Ranges are off by 0.17% for each degree: these are 2.5 °C with a thermometer, and 5 °C without. */
    private static final double MEASURED_STRETCH = 0.004;

    private static final double ASSUMED_STRETCH = 0.008;

    /**
     * An unmeasured device sits this near to where the map's survey found it, or else to the axle. The mapper allows far
     * more, but can take a match back; a filter that is so unsure at each turn takes the wrong echo.
     */
    private static final double MOUNT_METRES = 0.04;

    /** A person's hint is trusted far more than a guess, but the walls must still agree. */
    private static final double HINT_NATS = 9;

    /** A hint is taken to be no sharper than a click on a map. */
    private static final double SHARPEST_HINT_METRES = 0.1;

    private static final double SHARPEST_HINT_RADIANS = 0.1;

    /** While the place is sure, the levels are found again after so many keyframes. */
    private static final int LEVEL_KEYFRAMES = 4;

    /** The loudness of each path is learnt from so many keyframes at a time. */
    private static final int LESSON_KEYFRAMES = 60;

    private final Plan plan;
    private final JointState.Prior prior;
    private final Trail trail;
    private final Contest contest;
    private final List<Loudness.Lesson> lessons = new ArrayList<>();
    private final AirDrift air = new AirDrift();
    private Echoes previous = Echoes.SILENCE;
    private int sinceLevels;
    private int hintedPings;

    public Locator(RoomMap map, MapperOptions options) {
        plan = new Plan(map);
        prior = new JointState.Prior(
                odometryPrior(map, options), options.temperatureMeasured() ? MEASURED_STRETCH : ASSUMED_STRETCH);
        trail = new Trail(prior.odometry().roughness());
        contest = new Contest(plan, prior);
    }

    private static OdometryModel odometryPrior(RoomMap map, MapperOptions options) {
        OdometryDrift drift = map.drift();
        if (options.mountOffset() != null) {
            return OdometryModel.prior(options.mountOffset());
        }
        OdometryModel model = OdometryModel.prior(drift == null ? null : drift.mountOffset());
        double[] sigmas = model.sigmas().clone();
        sigmas[OdometryModel.MOUNT_AHEAD] = MOUNT_METRES;
        sigmas[OdometryModel.MOUNT_LEFT] = MOUNT_METRES;
        return new OdometryModel(model.biases(), sigmas, model.roughness());
    }

    public void hint(Pose pose, double sigmaMetres, double sigmaRadians) {
        JointState state = JointState.around(
                plan,
                prior,
                pose,
                Math.max(SHARPEST_HINT_METRES, sigmaMetres),
                Math.max(SHARPEST_HINT_RADIANS, sigmaRadians));
        contest.restart(new Hint(state, HINT_NATS));
        hintedPings = Contest.LEADING_KEYFRAMES;
    }

    public @Nullable Location add(Ping ping) {
        Echoes echoes = ping.problem() == null ? air.echoesOf(ping.ranges()) : Echoes.SILENCE;
        Pose odometry = ping.odometry();
        boolean changed = echoes.size() > 0 && echoes.likeness(previous) < STANDING_LIKENESS;
        previous = echoes.size() > 0 ? echoes : previous;
        boolean moved = trail.size() == 0 || hasMoved(echoes, odometry);
        if (moved) {
            air.moved();
        } else {
            air.stood(echoes, trail.latest().echoes());
        }
        Hypothesis place = contest.winner();
        if (!moved && place != null) {
            // Only a sudden change can mean that it was lifted: the air changes slowly.
            Hypothesis beside = place.next(trail.stepBeside(changed ? echoes : Echoes.SILENCE, odometry));
            if (!changed || (Contest.isSure(place) && Contest.isSure(beside))) {
                return locationOf(ping.id(), beside);
            }
        }
        // A hint may decide between the places that the trail fits, though the robot stands.
        if (moved || place != null || hintedPings > 0) {
            hintedPings = Math.max(0, hintedPings - 1);
            addKeyframe(echoes, odometry, moved);
        }
        place = contest.winner();
        return place == null ? null : locationOf(ping.id(), place);
    }

    private boolean hasMoved(Echoes echoes, @Nullable Pose odometry) {
        Pose before = trail.latest().odometry();
        if (odometry == null || before == null) {
            return odometry != null
                    || (echoes.size() > 0 && echoes.likeness(trail.latest().echoes()) < STANDING_LIKENESS);
        }
        Pose way = Transform.relative(odometry, before);
        return way.position().length() >= LEAST_STEP_METRES
                || Math.abs(Transform.wrapped(way.yaw())) >= LEAST_TURN_RADIANS;
    }

    private void addKeyframe(Echoes echoes, @Nullable Pose odometry, boolean moved) {
        trail.add(echoes, odometry, moved);
        Hypothesis before = contest.winner();
        if (before == null || !Contest.isSure(before) || ++sinceLevels >= LEVEL_KEYFRAMES) {
            trail.findLevels(plan.height());
            sinceLevels = 0;
        }
        contest.next(trail);
        Hypothesis place = contest.winner();
        if (moved && place != null && Contest.isSure(place)) {
            learnFrom(trail.stepTo(trail.size() - 1), place.state());
        }
    }

    private void learnFrom(Step step, JointState state) {
        JacobianRow row = new JacobianRow();
        int[] walls = Arrays.stream(plan.audibleFrom(state.position()))
                .filter(index ->
                        index < plan.walls().size() && plan.walls().get(index).trusted())
                .toArray();
        JointState hearing = state.hearing(walls);
        lessons.add(new Loudness.Lesson(
                step.echoes(),
                step.levels(),
                Arrays.stream(walls)
                        .mapToDouble(wall -> hearing.predict(Reflector.wall(wall), row))
                        .toArray()));
        if (lessons.size() == LESSON_KEYFRAMES) {
            trail.learn(Loudness.learntFrom(lessons, Beam.EVEN));
            lessons.clear();
        }
    }

    private static @Nullable Location locationOf(String id, Hypothesis place) {
        JointState state = place.state();
        List<Double> covariance = IntStream.range(0, 9)
                .mapToObj(i -> state.covariance(i / 3, i % 3))
                .toList();
        return Contest.isSure(place) ? new Location(id, state.pose(), covariance, state.mount()) : null;
    }
}
