package org.omnibat.tools.evaluate;

import java.util.List;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.locationtech.jts.geom.Coordinate;
import org.locationtech.jts.geom.Geometry;
import org.locationtech.jts.geom.GeometryFactory;
import org.locationtech.jts.geom.util.GeometryFixer;
import org.locationtech.jts.operation.distance.IndexedFacetDistance;
import org.locationtech.jts.operation.overlayng.OverlayNG;
import org.locationtech.jts.operation.overlayng.OverlayNGRobust;
import org.omnibat.slam.Vector3;

/** The plane geometry that scoring needs. A line is a list of points. */
final class Shapes {
    private static final double SAMPLE_STEP_METRES = 0.04;
    private static final GeometryFactory FACTORY = new GeometryFactory();

    private Shapes() {}

    /** Takes any outline, even one that crosses itself or has too few corners. */
    static Geometry polygon(List<Vector3> corners) {
        return corners.size() < 3
                ? FACTORY.createPolygon()
                : GeometryFixer.fix(FACTORY.createPolygon(coordinates(ring(corners))));
    }

    static List<Vector3> ring(List<Vector3> corners) {
        return Stream.concat(corners.stream(), Stream.of(corners.get(0))).toList();
    }

    /** Intersection over union. */
    static double overlap(Geometry one, Geometry other) {
        double both =
                OverlayNGRobust.overlay(one, other, OverlayNG.INTERSECTION).getArea();
        return both / (one.getArea() + other.getArea() - both);
    }

    static Geometry point(Vector3 place) {
        return FACTORY.createPoint(new Coordinate(place.x(), place.y()));
    }

    /** Tells whether a point is within a distance of any of some lines. */
    static Predicate<Vector3> near(List<List<Vector3>> lines, double metres) {
        if (lines.isEmpty()) {
            return place -> false;
        }
        IndexedFacetDistance index = new IndexedFacetDistance(FACTORY.buildGeometry(lines.stream()
                .map(line -> FACTORY.createLineString(coordinates(line)))
                .toList()));
        return place -> index.isWithinDistance(point(place), metres);
    }

    /** The share of some lines, by length, that passes a test; 1 when there are none. */
    static double share(List<List<Vector3>> lines, Predicate<Vector3> test) {
        return lines.stream()
                .flatMap(Shapes::samples)
                .mapToInt(place -> test.test(place) ? 1 : 0)
                .average()
                .orElse(1);
    }

    private static Stream<Vector3> samples(List<Vector3> line) {
        Stream.Builder<Vector3> samples = Stream.builder();
        for (int i = 0; i < line.size(); i++) {
            Vector3 span = line.get(Math.min(i + 1, line.size() - 1)).minus(line.get(i));
            long steps = Math.max(1, Math.round(span.length() / SAMPLE_STEP_METRES));
            for (long step = 0; step < steps; step++) {
                samples.add(line.get(i).plus(span.times((double) step / steps)));
            }
        }
        return samples.build();
    }

    private static Coordinate[] coordinates(List<Vector3> line) {
        return line.stream().map(place -> new Coordinate(place.x(), place.y())).toArray(Coordinate[]::new);
    }
}
