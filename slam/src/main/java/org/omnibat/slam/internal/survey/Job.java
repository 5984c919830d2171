package org.omnibat.slam.internal.survey;

import java.util.Set;
import java.util.stream.IntStream;
import org.omnibat.slam.Status;
import org.omnibat.slam.internal.tracking.Heading;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Odometer;
import org.omnibat.slam.internal.tracking.OdometryModel;
import org.omnibat.slam.internal.tracking.Repair;

/** The long part of a revision: it tries the starts that its effort allows, and keeps the best. */
public final class Job {
    /** How much of the survey a revision goes over. */
    enum Effort {
        /** The latest submaps, and the rooms around them. */
        QUICK,
        /** Every keyframe, which also teaches it the odometry and the acoustics. */
        WHOLE,
        /** The same until nothing more is gained, and from other starts if the map is in doubt. */
        UTMOST
    }

    /** A start from part of the path grows a little in each pass. */
    private static final int MOST_PASSES = 3;

    /** A further pass is made while the last one gained more than this share. */
    private static final double LEAST_GAIN = 1.1;

    /** An account with no doubts is preferred unless it explains less than this share of what another does. */
    private static final double NEARLY_AS_MUCH = 0.9;

    /** A path is found when its echoes hold this share of it. */
    static final double HELD_SHARE = 0.85;

    /** In a home, doorways and small rooms hear too few walls for more than about this. */
    private static final double MOSTLY_HELD_SHARE = 0.75;

    /** It is lost when they hold less than this. */
    private static final double LOST_SHARE = 0.35;

    /** Odometry is looked into when the echoes overrule this share of its steps, or it is this much rougher than good. */
    private static final double DOUBTED_SHARE = 0.25;

    private static final double DOUBTED_ROUGHNESS = 2.5;

    /** So it is when they hold less than this share of the path. */
    private static final double DOUBTED_FIRM_SHARE = 0.6;

    /** A short survey is cheap to start again, and the likeliest to need it. */
    private static final int MOST_FOR_FRESH_START = 160;

    /** A shorter path is lost for want of pings, whatever its odometry. */
    private static final int FEWEST_FOR_REPAIR = 30;

    /** A path from the echoes alone may bend against the odometry this many times as much as one that was led by it. */
    private static final double MISFIT_FACTOR = 1.2;

    /** Odometry that measured fewer steps than this may not have seen a turn. */
    private static final int FEWEST_MEASURED = 12;

    /** Each costs a pass over the whole survey. */
    private static final int MOST_FRACTURES = 2;

    private final Snapshot snapshot;
    private final Effort effort;

    /** What a job found. */
    public static final class Result {
        final Snapshot snapshot;
        final Estimate estimate;
        final Verdict verdict;

        Result(Snapshot snapshot, Estimate estimate) {
            this.snapshot = snapshot;
            this.estimate = estimate;
            verdict = Verdict.of(snapshot, estimate);
        }
    }

    Job(Snapshot snapshot, Effort effort) {
        this.snapshot = snapshot;
        this.effort = effort;
    }

    public Result run() {
        if (effort == Effort.QUICK) {
            Estimate quick = Revision.of(snapshot, 1);
            return new Result(
                    snapshot, quick.support().isDoubted() ? better(quick, Revision.alongTrack(snapshot)) : quick);
        }
        Snapshot start = snapshot.dimension() == 2
                ? snapshot.with(snapshot.known().repair().withHeading(Heading.of(snapshot.keyframes())))
                : snapshot;
        boolean behind = snapshot.size() > snapshot.known().placements().size() * 2 + Submaps.STRIDE;
        Estimate best = effort == Effort.UTMOST || behind ? settled(start) : Revision.of(start, 1);
        if (isWorthAnotherPass(best) && best.overruledShare() > 0) {
            // A false slip can join a mirrored part of the path to the rest, so one must prove that it is needed.
            best = better(best, Revision.of(start.after(best).withoutSlips(), 2));
        }
        if (effort == Effort.UTMOST
                && !isGood(best)
                && snapshot.hasOdometry()
                && !snapshot.known().placements().isEmpty()
                && snapshot.size() <= MOST_FOR_FRESH_START) {
            // What was learnt from an early wrong room can keep a later revision in it.
            best = better(best, settled(start.afresh(best.repair())));
        }
        if (snapshot.hasOdometry()) {
            best = withOdometryMended(best);
            best = isUnoriented(best) ? best.with(best.repair().withDiscarded(true)) : best;
        }
        if (!snapshot.hasOdometry()) {
            best = orFromEchoesAlone(best);
        } else if (effort == Effort.UTMOST && (isLost(best) || isLedAstray(best))) {
            best = noWorseThanBlind(best);
        }
        return new Result(snapshot, best);
    }

    private Estimate withFracturesMended(Estimate given) {
        boolean isShort = snapshot.size() <= MOST_FOR_FRESH_START;
        if (snapshot.dimension() == 3 || !(isShort || given.support().isContradicted())) {
            return given;
        }
        Estimate unmended = given;
        for (Rejoining.Options options : Revision.rejoined(snapshot, given)
                .filter(found -> isShort || found.severed())
                .limit(MOST_FRACTURES)
                .toList()) {
            Estimate best = options.starts().stream()
                    .map(start -> Revision.of(start, 2))
                    .reduce(given, (known, other) -> hasGained(other.nats(), known.nats()) ? other : known);
            if (hasGained(best.nats(), given.nats())) {
                return isGood(best) ? best : better(best, settled(snapshot.after(best)));
            }
            // The cut stays even so: it is what tells the user that the robot was lost there.
            unmended = options.severed() && given.support().isContradicted()
                    ? given.with(options.starts().get(0).known().repair())
                    : unmended;
        }
        return unmended;
    }

    private static boolean hasGained(double nats, double before) {
        return nats > before + (LEAST_GAIN - 1) * Math.abs(before);
    }

    private Estimate withOdometryMended(Estimate given) {
        Estimate best = isRescaled(given) ? given : withFracturesMended(given);
        Set<Keyframe> cuts = best.repair().cuts();
        if (isDoubted(best) && snapshot.size() >= FEWEST_FOR_REPAIR) {
            best = tried(OdometrySearch.byEvidence(snapshot.after(best)), best);
        }
        if (isRescaled(best) && snapshot.size() >= FEWEST_FOR_REPAIR) {
            best = tried(best.rescaled(), best);
        }
        best = tried(OdometrySearch.byPath(snapshot.keyframes(), best), best);
        // Under a wrong scale every part of the path is fractured.
        return isRescaled(given) || !best.repair().cuts().equals(cuts) ? withFracturesMended(best) : best;
    }

    /** A cut that was made before the repair may only have made up for the lack of it. */
    private Estimate tried(Repair repair, Estimate known) {
        return repair.equals(known.repair())
                ? known
                : unlessWorse(known, settled(snapshot.afresh(repair.withoutCuts())));
    }

    private boolean isDoubted(Estimate estimate) {
        Links links = new Links(snapshot.keyframes(), estimate.repair(), 1);
        long linked = IntStream.range(1, snapshot.size())
                .filter(keyframe -> links.measured(keyframe) != null)
                .count();
        return estimate.firmShare() < DOUBTED_FIRM_SHARE
                || estimate.overruledShare() > DOUBTED_SHARE
                || estimate.model().roughness() > DOUBTED_ROUGHNESS
                || isRescaled(estimate)
                || (2 * linked < snapshot.size() && !snapshot.isOdometryScarce());
    }

    /** Whether the fit has stretched the odometry further than the submaps allowed for. */
    private static boolean isRescaled(Estimate estimate) {
        double[] biases = estimate.model().biases();
        return Math.max(Math.abs(biases[OdometryModel.SCALE]), Math.abs(biases[OdometryModel.TURN_SCALE]))
                > OdometryWarnings.USUAL_SCALE_ERROR;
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
                && !isLost(estimate)
                && !new Retracing(snapshot, estimate.repair(), estimate).isOriented();
    }

    /** Whether the odometry froze or is mostly missing, and the map is the worse for it. */
    private boolean isLedAstray(Estimate estimate) {
        Odometer odometer = new Odometer(snapshot.keyframes(), estimate.repair(), 1);
        return snapshot.size() <= MOST_FOR_FRESH_START
                && (snapshot.isOdometryScarce()
                        || estimate.repair().discarded()
                        || IntStream.range(1, snapshot.size()).anyMatch(odometer::isFrozenAt))
                && Verdict.of(snapshot, estimate).status() != Status.UNIQUE;
    }

    /**
     * Bad odometry must not give a worse map than none. A path and its folded twin explain the echoes equally well, and
     * the search of the echoes tells them apart better than a tracker can, so its path wins a tie.
     */
    private Estimate noWorseThanBlind(Estimate given) {
        Estimate blind = orFromEchoesAlone(
                Estimate.empty(snapshot.options()).with(given.repair().withDiscarded(true)));
        if (isLost(given) ? isLost(blind) : blind.firmShare() <= HELD_SHARE) {
            return given;
        }
        Retracing retracing = new Retracing(snapshot, given.repair(), blind);
        if (!isLost(given)
                && retracing.misfit() > MISFIT_FACTOR * new Retracing(snapshot, given.repair(), given).misfit()) {
            return given;
        }
        Estimate found = retracing.isOriented() ? unlessWorse(blind, settled(retracing.start())) : blind;
        return isLost(given) || found.repair().discarded() ? better(given, found) : unlessWorse(given, found);
    }

    private Estimate orFromEchoesAlone(Estimate known) {
        Estimate best = known;
        var starts = new Pathfinder(snapshot.with(known.repair()))
                .starts(effort == Effort.UTMOST)
                .iterator();
        while (!isGood(best) && starts.hasNext()) {
            best = better(best, settled(starts.next()));
        }
        return best;
    }

    private static boolean isLost(Estimate estimate) {
        return estimate.firmShare() < LOST_SHARE;
    }

    private static Estimate unlessWorse(Estimate known, Estimate other) {
        return other.nats() > known.nats() - (1 - NEARLY_AS_MUCH) * Math.abs(known.nats()) ? other : known;
    }

    /** Each pass starts from the places, the loudness and the biases that the one before found. */
    private Estimate settled(Snapshot start) {
        Estimate estimate = Revision.of(start, 2);
        for (int pass = 1; pass < MOST_PASSES && isWorthAnotherPass(estimate); pass++) {
            double before = estimate.nats();
            estimate = better(estimate, Revision.of(start.after(estimate), 2));
            if (!hasGained(estimate.nats(), before)) {
                break;
            }
        }
        return estimate;
    }

    /** A home always has some room in doubt, and gains little once its path is held. */
    private boolean isWorthAnotherPass(Estimate estimate) {
        return estimate.firmShare() > 0
                && !isGood(estimate)
                && (snapshot.size() <= MOST_FOR_FRESH_START
                        || estimate.firmShare() < MOSTLY_HELD_SHARE
                        || estimate.support().isContradicted());
    }

    private static boolean isGood(Estimate estimate) {
        return estimate.isClosed() && estimate.firmShare() > HELD_SHARE;
    }

    private static Estimate better(Estimate known, Estimate other) {
        double handicap = isGood(other) == isGood(known) ? 1 : isGood(other) ? NEARLY_AS_MUCH : 1 / NEARLY_AS_MUCH;
        return other.nats() > known.nats() + (handicap - 1) * Math.abs(known.nats()) ? other : known;
    }
}
