package org.omnibat.slam.internal.localization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.geometry.Transform;

/** Proposes hypotheses from the latest keyframes, anywhere in the map. */
final class Search {
    /** The best few summits are tried, and those among many more that a hint favours. */
    private static final int SUMMITS = 24;

    private static final int HINTED_SUMMITS = 200;

    /** The heading of a stretch is no surer than this. */
    private static final double HEADING_RADIANS = 0.05;

    /** A proposal with about three walls heard is worth following back along the trail. */
    private static final double PROMISING_NATS = 7;

    /** That reaches into the room before. */
    private static final int BACKWARD_KEYFRAMES = 40;

    /** Followed back, a hypothesis ends where its doubt passes this. */
    private static final double ENDING_NATS = 5;

    /** So many summits may challenge a place. */
    private static final int CHALLENGERS = 5;

    /** Carried further than this, a robot hears other walls, and its doubt tells. */
    private static final double PUSHED_METRES = 2.5;

    private final Plan plan;
    private final JointState.Prior prior;
    private final Vote vote;

    /** A place that explains the latest stretch better by {@code gainNats} than the one that earned {@code heldNats}. */
    record Challenge(Hypothesis challenger, double gainNats, double heldNats) {}

    Search(Plan plan, JointState.Prior prior) {
        this.plan = plan;
        this.prior = prior;
        vote = new Vote(plan);
    }

    /** Hypotheses at the latest keyframe, at other places than those known. */
    List<Hypothesis> propose(Trail trail, List<Hypothesis> known, @Nullable Hint hint) {
        Stretch stretch = Stretch.latestOf(trail, prior.odometry());
        List<Transform> summits = vote.summits(stretch, hint == null ? SUMMITS : HINTED_SUMMITS);
        List<Hypothesis> proposed = new ArrayList<>();
        for (int rank = 0; rank < summits.size() && proposed.size() < 2 * SUMMITS; rank++) {
            Pose end = summits.get(rank).apply(stretch.last());
            if ((rank < SUMMITS || (hint != null && hint.nats(end) > 1))
                    && known.stream().noneMatch(other -> other.doubt() < 0 && other.isAt(end))) {
                JointState start = startOf(stretch, summits.get(rank));
                Hypothesis hypothesis = forward(start, new WallOdds(plan), stretch);
                if (stretch.first() > 0 && hypothesis.nats() > PROMISING_NATS) {
                    hypothesis = forward(start, backward(start, trail, stretch.first()), stretch);
                }
                proposed.add(hypothesis);
            }
        }
        return proposed;
    }

    /** The other place near a hypothesis that best explains the latest stretch, if it does so better. */
    Optional<Challenge> challenge(Hypothesis holder, Trail trail) {
        Stretch stretch = Stretch.latestOf(trail, prior.odometry());
        int pings = stretch.steps().size();
        Pose held = holder.state().pose();
        return vote.summitsNear(stretch, Transform.taking(stretch.last(), held), PUSHED_METRES, CHALLENGERS).stream()
                .filter(summit -> summit.apply(stretch.last()).position().distanceTo(held.position()) > vote.sigma())
                .map(summit -> forward(startOf(stretch, summit), new WallOdds(plan), stretch))
                .map(other -> new Challenge(other, other.fitNats(pings) - holder.fitNats(pings), holder.fitNats(pings)))
                .filter(challenge -> challenge.gainNats > 0)
                .max(Comparator.comparingDouble(Challenge::gainNats));
    }

    private JointState startOf(Stretch stretch, Transform laying) {
        double radians = Math.min(
                Math.PI,
                HEADING_RADIANS + vote.sigma() / stretch.last().position().length());
        return JointState.around(plan, prior, laying.apply(stretch.poses().get(0)), vote.sigma(), radians);
    }

    private Hypothesis forward(JointState start, WallOdds testimony, Stretch stretch) {
        Hypothesis hypothesis =
                Hypothesis.at(plan, start, testimony).first(stretch.steps().get(0));
        for (Step step : stretch.steps().subList(1, stretch.steps().size())) {
            hypothesis = hypothesis.next(step);
        }
        return hypothesis;
    }

    /** What the keyframes before a start say of it, as far back as they fit. */
    private WallOdds backward(JointState start, Trail trail, int first) {
        Hypothesis hypothesis = Hypothesis.at(plan, start, new WallOdds(plan));
        WallOdds fitting = hypothesis.testimony();
        for (int at = first - 1;
                at >= Math.max(0, first - BACKWARD_KEYFRAMES) && hypothesis.doubt() < ENDING_NATS;
                at--) {
            hypothesis = hypothesis.next(trail.stepBackTo(at));
            fitting = hypothesis.doubt() < -ENDING_NATS ? hypothesis.testimony() : fitting;
        }
        return fitting;
    }
}
