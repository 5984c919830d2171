package org.omnibat.device.export;

import java.util.DoubleSummaryStatistics;
import java.util.List;
import org.omnibat.slam.Vector3;

/** The rectangle in x and y around some points; around the origin when there are none. */
record Bounds(double left, double bottom, double width, double height) {
    static Bounds around(List<Vector3> points, double margin) {
        List<Vector3> finite = points.stream()
                .filter(point -> Double.isFinite(point.x() + point.y()))
                .toList();
        List<Vector3> some = finite.isEmpty() ? List.of(Vector3.ZERO) : finite;
        DoubleSummaryStatistics x = some.stream().mapToDouble(Vector3::x).summaryStatistics();
        DoubleSummaryStatistics y = some.stream().mapToDouble(Vector3::y).summaryStatistics();
        return new Bounds(
                x.getMin() - margin,
                y.getMin() - margin,
                x.getMax() - x.getMin() + 2 * margin,
                y.getMax() - y.getMin() + 2 * margin);
    }

    boolean overlaps(Bounds other) {
        return left < other.left + other.width
                && other.left < left + width
                && bottom < other.bottom + other.height
                && other.bottom < bottom + height;
    }

    Vector3 centre() {
        return new Vector3(left + width / 2, bottom + height / 2, 0);
    }
}
