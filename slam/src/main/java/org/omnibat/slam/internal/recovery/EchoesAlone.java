package org.omnibat.slam.internal.recovery;

import java.util.stream.IntStream;
import org.omnibat.slam.Status;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Links;
import org.omnibat.slam.internal.revision.Passes;
import org.omnibat.slam.internal.revision.Ranking;
import org.omnibat.slam.internal.revision.Snapshot;
import org.omnibat.slam.internal.tracking.Odometer;
import org.omnibat.slam.internal.verdict.Verdict;

/** Maps a survey without its odometry: when it has none, and when that is so bad that none would be better. */
public final class EchoesAlone {
    /** A path from the echoes alone may bend against the odometry this many times as much as one that was led by it. */
    private static final double MISFIT_FACTOR = 1.2;

    /** Odometry that measured fewer steps than this may not have seen a turn. */
    private static final int FEWEST_MEASURED = 12;

    private final Snapshot snapshot;
    private final boolean thorough;

    /** A {@code thorough} search also starts from parts of the path, and checks on doubtful odometry. */
    public EchoesAlone(Snapshot snapshot, boolean thorough) {
        this.snapshot = snapshot;
        this.thorough = thorough;
    }

    /** The better of an estimate and what the echoes alone give, as far as the odometry leaves that open. */
    public Estimate improve(Estimate given) {
        if (!snapshot.hasOdometry()) {
            return searched(given);
        }
        Estimate led = isUnoriented(given) ? given.with(given.repair().withDiscarded(true)) : given;
        return thorough && (Ranking.isLost(led) || isLedAstray(led)) ? noWorseThanBlind(led) : led;
    }

    private Estimate searched(Estimate known) {
        Estimate best = known;
        var starts =
                new Pathfinder(snapshot.with(known.repair())).starts(thorough).iterator();
        while (!Ranking.isGood(best) && starts.hasNext()) {
            best = Ranking.better(best, Passes.settled(starts.next()));
        }
        return best;
    }

    /** Whether the odometry says too little to tell the map from its mirror image. */
    private boolean isUnoriented(Estimate estimate) {
        Links links = new Links(snapshot.keyframes(), estimate.repair(), 1);
        long measured = IntStream.range(1, snapshot.size())
                .mapToObj(links::measured)
                .filter(link -> link != null && link.motion().measured())
                .count();
        return measured < FEWEST_MEASURED
                && snapshot.size() > 2 * FEWEST_MEASURED
                && !Ranking.isLost(estimate)
                && !new Retracing(snapshot, estimate.repair(), estimate).isOriented();
    }

    /** Whether the odometry froze or is mostly missing, and the map is the worse for it. */
    private boolean isLedAstray(Estimate estimate) {
        Odometer odometer = new Odometer(snapshot.keyframes(), estimate.repair(), 1);
        return snapshot.isShort()
                && (snapshot.isOdometryScarce()
                        || estimate.repair().discarded()
                        || IntStream.range(1, snapshot.size()).anyMatch(odometer::isFrozenAt))
                && Verdict.of(snapshot, estimate).status() != Status.UNIQUE;
    }

    /**
     * A path and its folded twin explain the echoes equally well, and the search of the echoes tells them apart better
     * than a tracker can, so its path wins a tie.
     */
    private Estimate noWorseThanBlind(Estimate given) {
        boolean lost = Ranking.isLost(given);
        Estimate blind =
                searched(Estimate.empty(snapshot.options()).with(given.repair().withDiscarded(true)));
        if (lost ? Ranking.isLost(blind) : blind.firmShare() <= Ranking.HELD_SHARE) {
            return given;
        }
        Retracing retracing = new Retracing(snapshot, given.repair(), blind);
        if (!lost && retracing.misfit() > MISFIT_FACTOR * new Retracing(snapshot, given.repair(), given).misfit()) {
            return given;
        }
        Estimate found = retracing.isOriented() ? Ranking.unlessWorse(blind, Passes.settled(retracing.start())) : blind;
        return lost || found.repair().discarded() ? Ranking.better(given, found) : Ranking.unlessWorse(given, found);
    }
}
