package org.omnibat.tools.sim.echo;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.home.Door;

/** What a track passes through as seen from above: doorways and boxes, which an echo may still clear in height. */
final class Shadows {
    /** Distances are metres along the track. */
    private record Passage(double along, double open) {}

    private record Obstruction(Box box, double enter, double leave, double depth) {}

    private final List<Passage> passages = new ArrayList<>();
    private final List<Obstruction> obstructions = new ArrayList<>();

    private Shadows() {}

    /** Null when the track runs through a wall. */
    static @Nullable Shadows on(Track track, List<Panel> walls, List<Surfaces> rooms) {
        Shadows shadows = new Shadows();
        double along = 0;
        for (int leg = 0; leg + 1 < track.points().size(); leg++) {
            Vector3 from = track.points().get(leg);
            Vector3 to = track.points().get(leg + 1);
            double metres = Track.planDistance(from, to);
            if (!shadows.passWalls(walls, from, to, along, track.metres())) {
                return null;
            }
            for (Surfaces room : rooms) {
                for (Block block : room.blocks()) {
                    Block.Cut cut = block.cut(from, to, metres);
                    if (cut != null) {
                        shadows.obstructions.add(new Obstruction(
                                block.box(), along + cut.enter() * metres, along + cut.leave() * metres, cut.depth()));
                    }
                }
            }
            along += metres;
        }
        return shadows;
    }

    /** Whether a straight line stays clear of some walls, doorways or not. */
    static boolean isClear(List<Panel> walls, Vector3 from, Vector3 to) {
        return walls.stream().allMatch(wall -> Double.isNaN(crossing(wall, from, to)));
    }

    /** The share of the amplitude that gets through. */
    double transmission(Climb climb, Storey storey) {
        double share = 1;
        for (Passage passage : passages) {
            // The two faces of a partition are one opening, so the narrowest passage counts and not the product.
            double z = climb.heightAt(passage.along());
            double under = storey.share(z, 0, Door.HEIGHT_METRES, climb.rayHeight(passage.along()));
            share = Math.min(share, passage.open() * under);
        }
        for (Obstruction obstruction : obstructions) {
            double depth = storey.depthIn(
                    obstruction.box(), climb.heightAt(obstruction.enter()), climb.heightAt(obstruction.leave()));
            if (depth > 0) {
                double middle = (obstruction.enter() + obstruction.leave()) / 2;
                share *= 1
                        - Fresnel.shadow(obstruction.depth(), climb.rayWidth(middle))
                                * Fresnel.shadow(depth, climb.rayHeight(middle));
            }
        }
        return share;
    }

    private boolean passWalls(List<Panel> walls, Vector3 from, Vector3 to, double along, double whole) {
        for (Panel wall : walls) {
            double part = crossing(wall, from, to);
            if (!Double.isNaN(part)) {
                double u = wall.abreast(from.plus(to.minus(from).times(part)));
                if (wall.openings().stream().noneMatch(opening -> u > opening.start() && u < opening.end())) {
                    return false;
                }
                double metres = along + part * Track.planDistance(from, to);
                passages.add(new Passage(metres, wall.openShare(u, Fresnel.width(metres, whole))));
            }
        }
        return true;
    }

    /** The share of a line at which it crosses a panel, or NaN. */
    private static double crossing(Panel panel, Vector3 from, Vector3 to) {
        double before = panel.before(from);
        double after = panel.before(to);
        if (before * after >= 0) {
            return Double.NaN;
        }
        double part = before / (before - after);
        double u = panel.abreast(from) + part * (panel.abreast(to) - panel.abreast(from));
        return u >= 0 && u <= panel.length() ? part : Double.NaN;
    }
}
