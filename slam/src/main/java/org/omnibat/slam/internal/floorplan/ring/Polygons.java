package org.omnibat.slam.internal.floorplan.ring;

import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.locationtech.jts.algorithm.MinimumAreaRectangle;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.Polygon;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.omnibat.slam.Vector3;

/** What needs a geometry library. */
public final class Polygons {
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private Polygons() {}

    /** The area that two rings have in common. */
    public static double overlap(Ring first, Ring second) {
        return overlap(of(first), of(second));
    }

    /** A ring may touch itself where two of its sides lie in one plane, and plain overlay throws on that. */
    private static double overlap(Polygon first, Polygon second) {
        return OverlayNGRobust.overlay(GeometryFixer.fix(first), GeometryFixer.fix(second), OverlayNG.INTERSECTION)
                .getArea();
    }

    /** The most floor that any two rings without an open side have in common. */
    public static double largestOverlap(List<Ring> rings) {
        List<Polygon> whole =
                rings.stream().filter(Ring::isWhole).map(Polygons::of).toList();
        double largest = 0;
        for (int a = 0; a < whole.size(); a++) {
            for (Polygon other : whole.subList(0, a)) {
                if (whole.get(a).getEnvelopeInternal().intersects(other.getEnvelopeInternal())) {
                    largest = Math.max(largest, overlap(whole.get(a), other));
                }
            }
        }
        return largest;
    }

    /** The area that lies in one ring alone, over that which lies in either. */
    public static double difference(Ring first, Ring second) {
        double both = overlap(first, second);
        return 1 - both / (first.area() + second.area() - both);
    }

    /** The directions of the smallest rectangle around a ring: along its length, then across. */
    public static List<Vector3> axes(Ring ring) {
        Coordinate[] box = MinimumAreaRectangle.getMinimumRectangle(of(ring)).getCoordinates();
        return IntStream.of(0, 1)
                .mapToObj(i -> new Vector3(box[i + 1].x - box[i].x, box[i + 1].y - box[i].y, 0))
                .sorted(Comparator.comparingDouble(side -> -side.length()))
                .map(Vector3::unit)
                .toList();
    }

    private static Polygon of(Ring ring) {
        return FACTORY.createPolygon(IntStream.rangeClosed(0, ring.size())
                .mapToObj(i -> ring.corner(i % ring.size()))
                .map(corner -> new Coordinate(corner.x(), corner.y()))
                .toArray(Coordinate[]::new));
    }
}
