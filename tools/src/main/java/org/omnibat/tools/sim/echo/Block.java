package org.omnibat.tools.sim.echo;

import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.room.Outline;

/**
 * A box, as something that hides echoes and has an underside.
 *
 * @param along unit vector in the direction of its length
 */
record Block(Box box, Vector3 centre, Vector3 along, double halfLength, double halfWidth) {
    /**
     * Where a straight leg passes through the footprint.
     *
     * @param enter as a share of the leg
     * @param depth how far in metres the leg would have to move sideways to miss it
     */
    record Cut(double enter, double leave, double depth) {}

    static Block of(Box box) {
        Outline footprint = box.footprint();
        return new Block(
                box,
                footprint.corner(0).plus(footprint.corner(2)).times(0.5),
                footprint.side(0).unit(),
                footprint.side(0).length() / 2,
                footprint.side(1).length() / 2);
    }

    /** A point in the frame of the footprint. */
    Vector3 local(Vector3 point) {
        double x = point.x() - centre.x();
        double y = point.y() - centre.y();
        return new Vector3(x * along.x() + y * along.y(), y * along.x() - x * along.y(), 0);
    }

    @Nullable
    Cut cut(Vector3 from, Vector3 to, double legMetres) {
        Vector3 start = local(from);
        Vector3 step = local(to).minus(start);
        double reach = halfLength * Math.abs(step.y()) + halfWidth * Math.abs(step.x());
        double depth = reach - Math.abs(start.x() * step.y() - start.y() * step.x());
        if (depth <= 0) {
            return null;
        }
        double slackX = halfLength / Math.abs(step.x());
        double slackY = halfWidth / Math.abs(step.y());
        double middleX = step.x() == 0 ? 0 : -start.x() / step.x();
        double middleY = step.y() == 0 ? 0 : -start.y() / step.y();
        double enter = Math.max(0, Math.max(middleX - slackX, middleY - slackY));
        double leave = Math.min(1, Math.min(middleX + slackX, middleY + slackY));
        return enter < leave ? new Cut(enter, leave, depth / legMetres) : null;
    }

    /** The share of an upright ray that meets the footprint. */
    double shareAbove(Vector3 point, double rayWidth) {
        Vector3 at = local(point);
        return Fresnel.share(-halfLength - at.x(), halfLength - at.x(), rayWidth)
                * Fresnel.share(-halfWidth - at.y(), halfWidth - at.y(), rayWidth);
    }

    /** The nearest point of the underside. */
    Vector3 underside(Vector3 point) {
        Vector3 at = local(point);
        double u = Math.max(-halfLength, Math.min(halfLength, at.x()));
        double v = Math.max(-halfWidth, Math.min(halfWidth, at.y()));
        return new Vector3(
                centre.x() + u * along.x() - v * along.y(), centre.y() + u * along.y() + v * along.x(), box.bottom());
    }
}
