package org.omnibat.slam.internal.ranges;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;

/** Judges one fit of a search: what is free in it, and whether a separate room fits as well. */
record Verdict(Fit fit, Estimate estimate, Layout layout, List<Freedom> freedoms) {
    /** How far from its line odometry may make a straight path seem to stray. */
    static final double ODOMETRY_STRAY_METRES = 0.02;

    /** With less noise than this, rounding hides a direction that nothing holds. */
    private static final double LEAST_TELLING_SIGMA_METRES = 1e-4;

    /** A room that costs this much more than the best is 3,000 times less likely. */
    private static final double RIVAL_COST = 16;

    static Verdict on(Fit fit, Search search, Evidence evidence, Names names) {
        Evidence working = search.model().evidence();
        // A flat path is left as the start had it: level, or along x.
        Geometry framed = search.model().rank() < evidence.dimension()
                ? Frames.anchored(fit.geometry(), working.knowledge())
                : Frames.conventional(fit.geometry(), working, names.wallOrder());
        Estimate estimate = new Estimate(evidence, names, working, framed);
        List<Wall> walls = evidence.sigma() < LEAST_TELLING_SIGMA_METRES && !evidence.isComplete()
                ? new Estimate(evidence, names, working.withSigma(LEAST_TELLING_SIGMA_METRES), framed).walls()
                : estimate.walls();
        List<Vector3> path = Arrays.asList(estimate.geometry().path());
        Layout layout = new Layout(evidence.dimension(), walls, path, heard(evidence, estimate), evidence.sigma());
        Fit result = new Fit(framed, fit.stop());
        Clues clues = clues(evidence, evidence.knowledge().lengths());
        List<Freedom> freedoms = Uniqueness.freedoms(layout, clues);
        freedoms = freedoms.isEmpty() ? rival(result, search, walls) : freedoms;
        freedoms = freedoms.isEmpty() ? barelyHeldBySteps(layout, evidence) : freedoms;
        return new Verdict(result, estimate, layout, freedoms);
    }

    /** A step's length is quadratic in a strain, so with no step to spare there is a second root, found or not. */
    private static List<Freedom> barelyHeldBySteps(Layout layout, Evidence evidence) {
        int steps = evidence.knowledge().lengths().size();
        if (steps == 0 || steps > Strains.count(evidence.dimension())) {
            return List.of();
        }
        return Uniqueness.freedoms(layout, clues(evidence, List.of())).stream()
                .filter(freedom -> freedom instanceof Freedom.Strain strain
                        && strain.strains().size() >= steps)
                .toList();
    }

    /** A distance that a robust fit has let go of holds nothing. */
    private static boolean[][] heard(Evidence evidence, Estimate estimate) {
        boolean[][] heard = new boolean[evidence.rows()][evidence.walls()];
        if (evidence.isComplete() && !evidence.robust()) {
            Arrays.fill(heard[0], true);
            Arrays.fill(heard, heard[0]);
            return heard;
        }
        for (int row = 0; row < heard.length; row++) {
            for (int wall = 0; wall < evidence.walls(); wall++) {
                heard[row][wall] = evidence.heard(row, wall) && !evidence.isOutlier(estimate.geometry(), row, wall);
            }
        }
        return heard;
    }

    private static Clues clues(Evidence evidence, List<Clues.Step> steps) {
        Knowledge knowledge = evidence.knowledge();
        return new Clues(
                knowledge.odometry().size() == evidence.rows(),
                ODOMETRY_STRAY_METRES,
                knowledge.rightAngles(),
                knowledge.normals().keySet(),
                steps,
                List.of());
    }

    private static List<Freedom> rival(Fit best, Search search, List<Wall> walls) {
        double apart = Uniqueness.SAME_RADIANS;
        for (Wall wall : walls) {
            apart = Math.max(apart, 2 * Evidence.MARGIN * wall.angleSigma());
        }
        boolean fixedFrame = search.model().evidence().knowledge().odometry().size() > 1;
        for (Fit other : search.fits().subList(1, search.fits().size())) {
            if (other.cost() < best.cost() + RIVAL_COST && best.radiansFrom(other.geometry(), fixedFrame) > apart) {
                return List.of(new Freedom.Rival(other.geometry()));
            }
        }
        return List.of();
    }
}
