package org.omnibat.slam.internal.ranges;

import java.util.Arrays;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.omnibat.slam.internal.geometry.Strains;
import org.omnibat.slam.internal.ranges.fit.Fit;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.MeasuredStep;
import org.omnibat.slam.internal.ranges.model.Measurements;
import org.omnibat.slam.internal.ranges.model.RowGroup;
import org.omnibat.slam.internal.ranges.start.GaugeFixing;
import org.omnibat.slam.internal.ranges.start.MultiStart;
import org.omnibat.slam.internal.ranges.uniqueness.Clues;
import org.omnibat.slam.internal.ranges.uniqueness.Freedom;
import org.omnibat.slam.internal.ranges.uniqueness.Layout;
import org.omnibat.slam.internal.ranges.uniqueness.Uniqueness;

/** Judges one fit of a search: what is free in it, and whether a separate room fits as well. */
record Assessment(Fit fit, FittedRoom room, Layout layout, List<Freedom> freedoms) {
    /** With less noise than this, rounding hides a direction that nothing holds. */
    private static final double LEAST_TELLING_SIGMA_METRES = 1e-4;

    /** A room that costs this much more than the best is 3,000 times less likely. */
    private static final double RIVAL_CHI_SQUARE = 16;

    static Assessment on(Fit fit, MultiStart search, TableIds names) {
        Measurements measured = search.model().measurements();
        // A flat path is left as the start had it: level, or along x.
        Geometry framed = search.model().rank() < measured.dimension()
                ? GaugeFixing.anchored(fit.geometry(), measured.knowledge())
                : GaugeFixing.conventional(fit.geometry(), measured, names.wallOrder());
        FittedRoom room = new FittedRoom(measured, names, framed);
        List<Wall> walls = measured.sigma() < LEAST_TELLING_SIGMA_METRES
                        && !measured.table().isComplete()
                ? new FittedRoom(measured.withSigma(LEAST_TELLING_SIGMA_METRES), names, framed).walls()
                : room.walls();
        List<Vector3> path = Arrays.asList(room.geometry().path());
        Layout layout = new Layout(measured.dimension(), walls, path, heard(measured, room), measured.sigma());
        Fit result = new Fit(framed, fit.stop());
        Clues clues = clues(measured, measured.knowledge().lengths());
        List<Freedom> freedoms = Uniqueness.freedoms(layout, clues);
        freedoms = freedoms.isEmpty() ? rival(result, search, walls) : freedoms;
        freedoms = freedoms.isEmpty() ? barelyHeldBySteps(layout, measured) : freedoms;
        return new Assessment(result, room, layout, freedoms);
    }

    /** A step's length is quadratic in a strain, so with no step to spare there is a second root, found or not. */
    private static List<Freedom> barelyHeldBySteps(Layout layout, Measurements measured) {
        int steps = measured.knowledge().lengths().size();
        if (steps == 0 || steps > Strains.count(measured.dimension())) {
            return List.of();
        }
        return Uniqueness.freedoms(layout, clues(measured, List.of())).stream()
                .filter(freedom -> freedom instanceof Freedom.Strain strain
                        && strain.strains().size() >= steps)
                .toList();
    }

    /** A distance that a robust fit has let go of holds nothing. */
    private static boolean[][] heard(Measurements measured, FittedRoom room) {
        boolean[][] heard = new boolean[measured.rows()][];
        for (RowGroup group : measured.table().groups()) {
            boolean[] pattern = new boolean[measured.walls()];
            for (int wall : group.walls()) {
                pattern[wall] = true;
            }
            for (int row : group.rows()) {
                heard[row] = pattern;
            }
        }
        for (int row = 0; row < heard.length && measured.robust(); row++) {
            for (int wall = 0; wall < measured.walls(); wall++) {
                if (measured.isOutlier(room.geometry(), row, wall)) {
                    heard[row] = heard[row].clone();
                    heard[row][wall] = false;
                }
            }
        }
        return heard;
    }

    private static Clues clues(Measurements measured, List<MeasuredStep> steps) {
        Knowledge knowledge = measured.knowledge();
        return new Clues(
                knowledge.odometry().size() == measured.rows(),
                Knowledge.ODOMETRY_STRAY_METRES,
                knowledge.rightAngles(),
                knowledge.normals().keySet(),
                steps,
                List.of());
    }

    private static List<Freedom> rival(Fit best, MultiStart search, List<Wall> walls) {
        double apart = Geometry.SAME_RADIANS;
        for (Wall wall : walls) {
            apart = Math.max(apart, 2 * Measurements.MARGIN_SIGMAS * wall.angleSigma());
        }
        boolean fixedFrame =
                search.model().measurements().knowledge().odometry().size() > 1;
        for (Fit other : search.fits().subList(1, search.fits().size())) {
            if (other.cost() < best.cost() + RIVAL_CHI_SQUARE
                    && best.radiansFrom(other.geometry(), fixedFrame) > apart) {
                return List.of(new Freedom.Rival(other.geometry()));
            }
        }
        return List.of();
    }
}
