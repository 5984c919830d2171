package org.omnibat.slam;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;

/** Compares a map with the truth, after the turn and shift that best lay its path on the true one. */
final class MapChecks {
    private static final double WALL_METRES = 0.02;
    private static final double WALL_RADIANS = 0.02;
    private static final double CORNER_METRES = 0.06;
    private static final double WAYPOINT_METRES = 0.06;

    private final Drive drive;
    private final RoomMap map;
    private final Vector3 mapCentre;
    private final Vector3 trueCentre;
    private final double turn;

    MapChecks(Drive drive, RoomMap map) {
        this.drive = drive;
        this.map = map;
        List<Vector3> found = map.waypoints().stream().map(Waypoint::position).toList();
        List<Vector3> real = map.waypoints().stream().map(this::truthOf).toList();
        mapCentre = centreOf(found);
        trueCentre = centreOf(real);
        double sine = 0;
        double cosine = 0;
        for (int i = 0; i < found.size(); i++) {
            Vector3 from = found.get(i).minus(mapCentre);
            Vector3 to = real.get(i).minus(trueCentre);
            sine += from.cross(to).z();
            cosine += from.x() * to.x() + from.y() * to.y();
        }
        turn = Math.atan2(sine, cosine);
    }

    /** The map is called unique, and has every wall, corner and waypoint where it truly is. */
    static void assertSolved(Drive drive, RoomMap map) {
        assertEquals(Status.UNIQUE, map.status(), () -> map.walls().size() + " walls, " + map.advice());
        assertEquals(drive.hall().walls(drive.dimension()).size(), map.walls().size(), "walls");
        assertEquals(drive.pings().size(), map.waypoints().size(), "waypoints");
        MapChecks checks = new MapChecks(drive, map);
        checks.assertWallsAreReal();
        checks.assertCornersAreFound();
        checks.assertPathIsTrue();
    }

    void assertWallsAreReal() {
        for (Wall wall : map.walls()) {
            assertTrue(
                    drive.hall().walls(drive.dimension()).stream().anyMatch(real -> isSame(wall, real)),
                    () -> "no true wall matches " + wall);
        }
    }

    void assertPathIsTrue() {
        for (Waypoint waypoint : map.waypoints()) {
            assertEquals(
                    0, aligned(waypoint.position()).distanceTo(truthOf(waypoint)), WAYPOINT_METRES, waypoint::toString);
        }
    }

    private void assertCornersAreFound() {
        List<Vector3> found = map.walls().stream()
                .flatMap(wall -> wall.corners().stream())
                .map(this::aligned)
                .toList();
        for (Wall real : drive.hall().walls(drive.dimension())) {
            for (Vector3 corner :
                    drive.dimension() == 3 && real.normal().z() == 0 ? List.<Vector3>of() : real.corners()) {
                assertTrue(
                        found.stream().anyMatch(near -> near.distanceTo(corner) < CORNER_METRES),
                        () -> "no corner at " + corner + " among " + found);
            }
        }
    }

    private boolean isSame(Wall wall, Wall real) {
        return wall.normal().turned(turn).distanceTo(real.normal()) < WALL_RADIANS
                && Math.abs(wall.distanceFrom(mapCentre) - real.distanceFrom(trueCentre)) < WALL_METRES;
    }

    private Vector3 aligned(Vector3 point) {
        return point.minus(mapCentre).turned(turn).plus(trueCentre);
    }

    private Vector3 truthOf(Waypoint waypoint) {
        return drive.truth().get(Integer.parseInt(waypoint.id())).position();
    }

    private static Vector3 centreOf(List<Vector3> points) {
        return points.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / points.size());
    }
}
