package org.omnibat.slam.internal.mapping;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Status;

/** Tries the starts that a revision's effort allows, until one gives a map beyond doubt, and keeps the best. */
final class Attempts {
    /** Fresh starts go over no more stations than this in all. */
    private static final int STATIONS_OVER_STARTS = 120;

    private static final int MOST_STARTS = 5;

    private final Snapshot snapshot;
    private final boolean thorough;

    /** One more way to begin; it may come to nothing. */
    interface Start {
        Optional<Estimate> run();
    }

    Attempts(Snapshot snapshot) {
        this.snapshot = snapshot;
        thorough = snapshot.effort() != Snapshot.Effort.QUICK;
    }

    Findings best() {
        Findings best = withoutNeedlessSlips(onward());
        if (best.status() == Status.UNIQUE || !thorough) {
            return best;
        }
        List<Start> others = snapshot.hasOdometry() ? freshStarts() : new Pathfinder(snapshot).starts();
        for (Start other : others) {
            Findings findings = other.run().map(Findings::of).orElse(best);
            best = findings.isBetterThan(best) ? findings : best;
            if (best.status() == Status.UNIQUE) {
                break;
            }
        }
        return best;
    }

    /** A false slip can join a mirrored part of the path to the rest, so one must prove that it is needed. */
    private Findings withoutNeedlessSlips(Findings findings) {
        Findings known = snapshot.known();
        if (findings.estimate().slips()
                        <= (thorough || known == null ? 0 : known.estimate().slips())
                || findings.status() == Status.INSUFFICIENT) {
            return findings;
        }
        Findings steady = Findings.of(Revision.rebuild(steadily(), 0));
        return steady.isBetterThan(findings) && (steady.status() == Status.UNIQUE || findings.status() != Status.UNIQUE)
                ? steady
                : findings;
    }

    private Estimate steadily() {
        Estimate estimate = asPlaced();
        estimate.maySlip = false;
        return estimate;
    }

    /** From the walls known so far and the places that the tracker gave. */
    private Findings onward() {
        Estimate estimate = asPlaced();
        Findings known = snapshot.known();
        if (known == null) {
            return Findings.of(Revision.improve(estimate, Belief.of(estimate.scene), thorough));
        }
        estimate.roughness = known.estimate().roughness;
        return Findings.of(Revision.improve(estimate, known.estimate().beliefAt(0), thorough));
    }

    /** Forgetting every wall. A short survey is cheap to start again, and the likeliest to need it. */
    private List<Start> freshStarts() {
        int count = snapshot.effort() == Snapshot.Effort.UTMOST
                ? Math.max(
                        1,
                        Math.min(
                                MOST_STARTS,
                                STATIONS_OVER_STARTS / snapshot.stations().size()))
                : 0;
        return IntStream.range(0, count)
                .<Start>mapToObj(passOver -> () -> Optional.of(Revision.rebuild(steadily(), passOver)))
                .toList();
    }

    private Estimate asPlaced() {
        Pose[] poses = snapshot.stations().stream()
                .map(station -> snapshot.placements().get(station.ping()).pose())
                .toArray(Pose[]::new);
        return new Estimate(snapshot.options(), snapshot.stations(), poses, snapshot.hasOdometry(), snapshot.scatter());
    }
}
