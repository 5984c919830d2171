package org.omnibat.slam.internal.localization;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.geometry.Transform;
import org.omnibat.slam.internal.tracking.Motion;

/**
 * One place where the device may be, followed from ping to ping.
 *
 * @param states at the latest few keyframes, the newest first, so that odometry can bridge missing readings
 * @param doubt the log-odds that the device has been carried away from it
 * @param fits the log-likelihood ratio of each of those pings against clutter alone
 * @param hintNats the odds that a hint gave it
 */
record Hypothesis(
        Plan plan, List<JointState> states, WallOdds testimony, double doubt, List<Double> fits, double hintNats) {
    /** The odds against being carried between two keyframes. */
    static final double CARRIED_NATS = 6;

    /** A wrong place earns nothing from a reflector, and the right one well over this, if it is in view and near enough. */
    private static final double WORTH_NATS = 0.8;

    /** Only a reflector that was just heard is counted on: its chance of being in view is raised to this power. */
    private static final int WORTH_POWER = 8;

    /** Unmeasured, a step differs from the one before by about this much, and this share of its length. */
    private static final double SWERVE_METRES = 0.05;

    private static final double SWERVE_SHARE = 0.3;
    private static final double SWERVE_RADIANS = 0.4;

    /** A device that is not where its odometry said is looked for this far around, against these odds. */
    private static final double SLIP_METRES = 0.1;

    private static final double SLIP_RADIANS = 0.15;
    private static final double SLIP_NATS = 4;

    /** A map places one room against the next less well than the walls of either. */
    private static final double NEXT_ROOM_METRES = 0.02;

    /** A wall is being heard while its chance of being hidden is under this. Two brace a place from 30° apart. */
    private static final double HEARD_SHADE = 0.35;

    private static final double BRACING_SINE = 0.5;

    /** Two hypotheses this near to each other are one. */
    private static final double SAME_METRES = 0.12;

    private static final double SAME_RADIANS = 0.35;

    static Hypothesis at(Plan plan, JointState state, WallOdds testimony) {
        return new Hypothesis(plan, List.of(state), testimony, -CARRIED_NATS, List.of(), 0);
    }

    JointState state() {
        return states.get(0);
    }

    /** The log-likelihood ratio of this place, against some place that is not in the map. */
    double nats() {
        return testimony.nats() - state().strainNats() + hintNats;
    }

    /** The log-likelihood ratio of its latest few pings, against clutter alone. */
    double fitNats(int pings) {
        return fits.stream().limit(pings).mapToDouble(Double::doubleValue).sum();
    }

    /** Whether walls that are being heard hold it in both directions. */
    boolean isBraced() {
        List<Vector3> normals = Arrays.stream(plan.audibleFrom(state().position()))
                .filter(index -> index < plan.walls().size() && testimony.shaded(index) < HEARD_SHADE)
                .mapToObj(wall -> plan.walls().get(wall).plane().normal())
                .toList();
        return normals.stream().anyMatch(normal -> normal.cross(normals.get(0)).length() > BRACING_SINE);
    }

    /** With the state of another at the same keyframe, and its own past. */
    Hypothesis movedTo(Hypothesis other) {
        return new Hypothesis(plan, other.states, testimony, other.doubt, other.fits, hintNats);
    }

    Hypothesis withHint(double nats) {
        return new Hypothesis(plan, states, testimony, doubt, fits, nats);
    }

    /** Whether a pose is this one, as far as either can tell. */
    boolean isAt(Pose pose) {
        Pose own = state().pose();
        return own.position().distanceTo(pose.position()) < SAME_METRES
                && Math.abs(Transform.wrapped(own.yaw() - pose.yaw()))
                        < SAME_RADIANS + 2 * Math.sqrt(state().covariance(2, 2));
    }

    Hypothesis next(Step step) {
        Motion motion = step.motion();
        JointState expected = motion != null && step.span() <= states.size()
                ? states.get(step.span() - 1).after(motion)
                : coasting();
        boolean leaves = plan.exit(state().position(), expected.position()) != null;
        return heard(
                step, leaves ? expected.shifted(Vector3.ZERO, 0, NEXT_ROOM_METRES * NEXT_ROOM_METRES, 0) : expected);
    }

    /** With the ping at which it starts. */
    Hypothesis first(Step step) {
        return heard(step, state());
    }

    private static <T> List<T> latest(T newest, List<T> earlier) {
        return Stream.concat(Stream.of(newest), earlier.stream().limit(Stretch.MOST_KEYFRAMES - 1))
                .toList();
    }

    private JointState coasting() {
        Vector3 velocity = states.size() < 2
                ? Vector3.ZERO
                : state().position().minus(states.get(1).position());
        double sigma = SWERVE_METRES + SWERVE_SHARE * velocity.length();
        return state().shifted(
                        velocity,
                        0,
                        sigma * sigma,
                        state().covariance(2, 2) < Math.PI ? SWERVE_RADIANS * SWERVE_RADIANS : 0);
    }

    private Hypothesis heard(Step step, JointState expected) {
        Evidence evidence = step.evidence();
        int[] audible = plan.audibleFrom(expected.position());
        double worth = WORTH_NATS
                * Arrays.stream(audible)
                        .mapToDouble(reflector -> Math.pow(1 - testimony.shaded(reflector), WORTH_POWER)
                                * (1 - evidence.silence(plan.distance(reflector, expected.position()))))
                        .sum();
        Matching matching = Matching.best(plan, evidence, expected, audible, testimony);
        double nats = matching.nats();
        if (nats < worth && states.size() > 1) {
            JointState slipped =
                    expected.shifted(Vector3.ZERO, 0, SLIP_METRES * SLIP_METRES, SLIP_RADIANS * SLIP_RADIANS);
            Matching elsewhere = Matching.best(plan, evidence, slipped, audible, testimony);
            if (elsewhere.nats() > Math.max(worth, nats + SLIP_NATS)) {
                matching = elsewhere;
                nats = elsewhere.nats() - SLIP_NATS;
            }
        }
        JointState state = matching.state();
        WallOdds told = step.fresh() && evidence.size() > 0 ? testimony.with(step, audible, matching) : testimony;
        Vector3 exit = plan.exit(state().position(), state.position());
        // Where the map has no walls, nothing confirms a place.
        double owed = audible.length == 0 && evidence.size() > 0 ? 1 : worth - nats;
        return new Hypothesis(
                plan,
                latest(state, states),
                exit == null ? told : told.leavingAt(exit),
                Math.log(Math.exp(doubt) + Math.exp(-CARRIED_NATS)) + owed,
                latest(nats, fits),
                hintNats);
    }
}
