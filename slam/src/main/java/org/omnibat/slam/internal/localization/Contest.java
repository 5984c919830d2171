package org.omnibat.slam.internal.localization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;

/** The hypotheses that are still in the running, and the one that has won, if any. */
final class Contest {
    /** Two walls fit any corner, and three some room of most homes. This takes four, or three and more besides. The more corners a map has, the more is added to it. */
    private static final double PROVEN_NATS = 10;

    /** A winner is this far ahead of every other place, at so many keyframes in a row. */
    private static final double LEAD_NATS = 4;

    static final int LEADING_KEYFRAMES = 2;

    /** A winner whose walls and passages have fallen to this was a coincidence. */
    private static final double REFUTED_NATS = 5;

    /** With more doubt than this a hypothesis is not reported, and with more than this it is given up. */
    private static final double DOUBTFUL_NATS = -0.5;

    private static final double HOPELESS_NATS = 12;

    /** A position that is less sure than this is of no use to steer by. */
    private static final double VAGUEST_METRES = 0.1;

    private static final int MOST_HYPOTHESES = 24;

    /** A search costs as much as many steps, and the next keyframe would propose the same places. */
    private static final int SEARCH_KEYFRAMES = 3;

    /** A robot that lost its place was more likely bumped than carried: so near to it, and by these odds. */
    private static final double BUMP_METRES = 0.25;

    private static final double BUMP_RADIANS = 0.4;
    private static final double BUMP_NATS = 4.5;

    /** A winner is challenged after so many keyframes, of which one that no two walls brace counts as several. */
    private static final int AUDIT_KEYFRAMES = 12;

    private static final int UNBRACED_WEIGHT = 3;

    /** A challenger this near takes the winner's place when it gains this much. */
    private static final double NUDGE_METRES = 0.25;

    private static final double NUDGE_NATS = 5;

    /** A further one ends it, with this gain and twice the evidence: a wardrobe taken for a wall gains less. */
    private static final double OUTDONE_NATS = 14;

    private final Search search;
    private final MappedFloor floor;
    private final double provenNats;
    private List<Hypothesis> rivals = List.of();
    private @Nullable Hypothesis winner;
    private @Nullable Hint hint;
    private int leadingFor;
    private int untilSearch;
    private int unaudited;

    /** The last winner drove off the map. The robot is then more likely in a room that the map lacks than carried back. */
    private boolean strayed;

    Contest(Plan plan, JointState.Prior prior) {
        search = new Search(plan, prior);
        floor = plan.floor();
        provenNats = PROVEN_NATS + Math.log(plan.walls().size());
    }

    /** The place that has won, even while it is in doubt. */
    @Nullable
    Hypothesis winner() {
        return winner;
    }

    static boolean isSure(Hypothesis hypothesis) {
        return hypothesis.doubt() < DOUBTFUL_NATS && hypothesis.state().sigma() < VAGUEST_METRES;
    }

    /** Starts afresh from a hint. */
    void restart(Hint given) {
        hint = given;
        strayed = false;
        winner = null;
        rivals = List.of();
        leadingFor = 0;
        untilSearch = 0;
    }

    /** Takes the trail's latest keyframe. */
    void next(Trail trail) {
        Step step = trail.stepTo(trail.size() - 1);
        hint = hint == null ? null : hint.after(step);
        if (winner != null) {
            Hypothesis followed = winner.next(step);
            follow(followed);
            audit(trail);
            strayed = winner == null && floor.endsBefore(followed.state().position());
        } else {
            rivals = rivals.stream().map(rival -> rival.next(step)).toList();
        }
        if (winner == null) {
            judge(trail);
        }
    }

    private void follow(Hypothesis next) {
        winner = next;
        if (isSure(next)) {
            hint = new Hint(
                    next.state().shifted(Vector3.ZERO, 0, BUMP_METRES * BUMP_METRES, BUMP_RADIANS * BUMP_RADIANS),
                    BUMP_NATS);
        }
        if (next.nats() < REFUTED_NATS) {
            hint = null;
            winner = null;
        } else if (next.doubt() > HOPELESS_NATS || next.state().sigma() > 3 * VAGUEST_METRES) {
            winner = null;
        }
    }

    /** A robot that is pushed along a wall still hears that wall, and a filter may hold on to a ghost. Neither raises doubt. */
    private void audit(Trail trail) {
        Hypothesis holder = winner;
        unaudited += holder == null || holder.isBraced() ? 1 : UNBRACED_WEIGHT;
        if (holder != null && unaudited >= AUDIT_KEYFRAMES) {
            unaudited = 0;
            search.challenge(holder, trail).ifPresent(challenge -> winner = verdict(holder, challenge));
        }
    }

    private static @Nullable Hypothesis verdict(Hypothesis holder, Search.Challenge challenge) {
        if (challenge.challenger().state().position().distanceTo(holder.state().position()) < NUDGE_METRES) {
            return challenge.gainNats() > NUDGE_NATS ? holder.movedTo(challenge.challenger()) : holder;
        }
        return challenge.gainNats() > Math.max(OUTDONE_NATS, challenge.heldNats()) ? null : holder;
    }

    private void judge(Trail trail) {
        List<Hypothesis> all = new ArrayList<>(rivals);
        boolean searched = untilSearch-- <= 0 || leadingFor > 0;
        if (searched) {
            all.addAll(search.propose(trail, rivals, hint));
            untilSearch = SEARCH_KEYFRAMES - 1;
        }
        Hypothesis before = rivals.isEmpty() ? null : rivals.get(0);
        rivals = survivors(all);
        Hypothesis best = rivals.isEmpty() ? null : rivals.get(0);
        if (best == null
                || !isSure(best)
                || best.nats() < provenNats + (strayed ? Hypothesis.CARRIED_NATS : 0)
                || (rivals.size() > 1 && best.nats() < rivals.get(1).nats() + LEAD_NATS)) {
            leadingFor = 0;
            return;
        }
        leadingFor = before != null && before.isAt(best.state().pose()) ? leadingFor + 1 : 1;
        if (leadingFor >= LEADING_KEYFRAMES) {
            winner = best;
            rivals = List.of();
            leadingFor = 0;
            untilSearch = 0;
        }
    }

    /** The best at each place, the best first. */
    private List<Hypothesis> survivors(List<Hypothesis> all) {
        Hint near = hint;
        List<Hypothesis> kept = new ArrayList<>();
        all.stream()
                .filter(rival -> rival.doubt() < HOPELESS_NATS)
                .map(rival -> rival.withHint(
                        near == null ? 0 : near.nats(rival.state().pose())))
                .sorted(Comparator.comparingDouble(rival -> -rival.nats()))
                .forEachOrdered(rival -> {
                    if (kept.size() < MOST_HYPOTHESES
                            && kept.stream()
                                    .noneMatch(
                                            better -> better.isAt(rival.state().pose()))) {
                        kept.add(rival);
                    }
                });
        return kept;
    }
}
