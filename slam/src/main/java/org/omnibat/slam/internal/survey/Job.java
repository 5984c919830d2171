package org.omnibat.slam.internal.survey;

import org.omnibat.slam.internal.recovery.EchoesAlone;
import org.omnibat.slam.internal.recovery.Mending;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Passes;
import org.omnibat.slam.internal.revision.Ranking;
import org.omnibat.slam.internal.revision.Revision;
import org.omnibat.slam.internal.revision.Snapshot;
import org.omnibat.slam.internal.revision.Submaps;
import org.omnibat.slam.internal.tracking.Heading;
import org.omnibat.slam.internal.verdict.Verdict;

/** The long part of a revision: it tries the starts that its effort allows, and keeps the best. */
public final class Job {
    /** How much of the survey a revision goes over. */
    enum Effort {
        /** The latest submaps, and the rooms around them. */
        QUICK,
        /** Every keyframe, which also teaches it the odometry and the acoustics. */
        WHOLE,
        /** The same in up to three passes, and from other starts if the map is in doubt. */
        UTMOST
    }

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
        return new Result(snapshot, effort == Effort.QUICK ? latest() : whole());
    }

    private Estimate latest() {
        Estimate quick = Revision.once(snapshot);
        return quick.support().isDoubted() ? Ranking.better(quick, Revision.alongTrack(snapshot)) : quick;
    }

    private Estimate whole() {
        boolean utmost = effort == Effort.UTMOST;
        Snapshot start = snapshot.dimension() == 2
                ? snapshot.with(snapshot.known().repair().withHeading(Heading.of(snapshot.keyframes())))
                : snapshot;
        boolean behind = snapshot.size() > snapshot.known().placements().size() * 2 + Submaps.STRIDE;
        Estimate best = utmost || behind ? Passes.settled(start) : Revision.once(start);
        if (Passes.isWorthAnother(snapshot, best) && best.overruledShare() > 0) {
            // A false slip can join a mirrored part of the path to the rest, so one must prove that it is needed.
            best = Ranking.better(best, Revision.twice(start.after(best).withoutSlips()));
        }
        if (utmost
                && !Ranking.isGood(best)
                && snapshot.hasOdometry()
                && snapshot.isShort()
                && !snapshot.known().placements().isEmpty()) {
            // What was learnt from an early wrong room can keep a later revision in it.
            best = Ranking.better(best, Passes.settled(start.afresh(best.repair())));
        }
        if (snapshot.hasOdometry()) {
            best = new Mending(snapshot).mend(best);
        }
        return new EchoesAlone(snapshot, utmost).improve(best);
    }
}
