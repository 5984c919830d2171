package org.omnibat.slam.internal.geometry;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Reflector;

class PlaneTest {
    private static final double EXACT = 1e-9;

    private final Random random = new Random(1);

    @Test
    void theFootLiesOnThePlaneHalfwayToTheMirrorImage() {
        for (int trial = 0; trial < 100; trial++) {
            Plane plane = anyPlane();
            Vector3 point = anyPoint();
            assertEquals(0, plane.distanceFrom(plane.foot(point)), EXACT);
            assertEquals(0, point.plus(plane.mirror(point)).times(0.5).distanceTo(plane.foot(point)), EXACT);
        }
    }

    @Test
    void mirroringAPlaneAndAPointKeepsTheirDistance() {
        for (int trial = 0; trial < 100; trial++) {
            Plane mirror = anyPlane();
            Plane plane = anyPlane();
            Vector3 point = anyPoint();
            assertEquals(plane.distanceFrom(point), mirror.mirror(plane).distanceFrom(mirror.mirror(point)), EXACT);
        }
    }

    @Test
    void aPlaneKeepsItsAxesSquareHoweverItIsTilted() {
        Plane plane = anyPlane();
        for (int trial = 0; trial < 100; trial++) {
            plane = plane.moved(0, random.nextGaussian(), random.nextGaussian());
            assertEquals(1, plane.normal().length(), EXACT);
            assertEquals(1, plane.across().length(), EXACT);
            assertEquals(0, plane.normal().dot(plane.along()), EXACT);
        }
    }

    @Test
    void threePlanesMeetInAPointOfEach() {
        List<Plane> planes = List.of(anyPlane(), anyPlane(), anyPlane());
        Vector3 point = Plane.meeting(planes.get(0), planes.get(1), planes.get(2));
        planes.forEach(plane -> assertEquals(0, plane.distanceFrom(point), EXACT));
    }

    @Test
    void clippingKeepsWhatLiesBeforeThePlane() {
        Plane plane = Plane.of(new Vector3(1, 0, 0), 1);
        Vector3 beyond = new Vector3(2, 0, 0);
        Vector3 left = new Vector3(0, 2, 0);
        assertEquals(
                List.of(Vector3.ZERO, new Vector3(1, 0, 0), new Vector3(1, 1, 0), left),
                plane.clip(List.of(Vector3.ZERO, beyond, left)));
        assertEquals(List.of(Vector3.ZERO, new Vector3(1, 0, 0)), plane.clip(List.of(Vector3.ZERO, beyond)));
        assertEquals(List.of(), plane.clip(List.of(beyond, beyond.plus(left))));
    }

    @Test
    void theRangeByTwoWallsIsHalfTheWayToTheSecondImage() {
        for (int trial = 0; trial < 100; trial++) {
            Plane first = anyPlane();
            Plane second = anyPlane();
            Vector3 place = anyPoint();
            assertEquals(
                    second.mirror(first.mirror(place)).distanceTo(place) / 2,
                    Reflector.byBoth(first.distanceFrom(place), second.distanceFrom(place), first.cosineTo(second)),
                    EXACT);
        }
    }

    private Plane anyPlane() {
        return Plane.of(anyPoint().unit(), 1 + random.nextDouble());
    }

    private Vector3 anyPoint() {
        return new Vector3(random.nextGaussian(), random.nextGaussian(), random.nextGaussian());
    }
}
