package org.omnibat.device.store;

import java.awt.geom.Line2D;
import java.awt.geom.Path2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Vector3;

/** A room seen from above, which is all that naming it needs. */
public record Outline(String id, List<Vector3> corners) {
    /** In a room 10 m long the points tried are 16 cm apart, so several lie in any part that a robot fits in. */
    private static final int POINTS_A_SIDE = 64;

    public static List<Outline> ofRoomsIn(RoomMap map) {
        return map.plan().rooms().stream()
                .map(room -> new Outline(room.id(), room.outline()))
                .toList();
    }

    boolean contains(Vector3 point) {
        return shape().contains(point.x(), point.y());
    }

    /** The point farthest from the walls, which stays inside when they move. An L's centroid may lie outside it. */
    Vector3 innermostPoint() {
        Path2D shape = shape();
        Rectangle2D box = shape.getBounds2D();
        Vector3 best = new Vector3(box.getCenterX(), box.getCenterY(), 0);
        double widest = contains(best) ? clearanceAt(best) : 0;
        for (int column = 1; column < POINTS_A_SIDE; column++) {
            for (int row = 1; row < POINTS_A_SIDE; row++) {
                Vector3 point = new Vector3(
                        box.getX() + box.getWidth() * column / POINTS_A_SIDE,
                        box.getY() + box.getHeight() * row / POINTS_A_SIDE,
                        0);
                if (shape.contains(point.x(), point.y()) && clearanceAt(point) > widest) {
                    best = point;
                    widest = clearanceAt(point);
                }
            }
        }
        return best;
    }

    private double clearanceAt(Vector3 point) {
        double least = Double.POSITIVE_INFINITY;
        for (int i = 0; i < corners.size(); i++) {
            Vector3 from = corners.get(i);
            Vector3 to = corners.get((i + 1) % corners.size());
            least = Math.min(least, Line2D.ptSegDist(from.x(), from.y(), to.x(), to.y(), point.x(), point.y()));
        }
        return least;
    }

    private Path2D shape() {
        Path2D shape = new Path2D.Double();
        corners.stream().limit(1).forEach(first -> shape.moveTo(first.x(), first.y()));
        corners.stream().skip(1).forEach(corner -> shape.lineTo(corner.x(), corner.y()));
        return shape;
    }
}
