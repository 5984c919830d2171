package org.omnibat.tools.evaluate;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.device.export.OccupancyGrid;
import org.omnibat.device.export.OccupancyGrid.Cell;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.Truth.TrueWall;

/** From simulated audio to the grid that a robot navigates by. */
class FurnishedGridTest {
    /** Two cells: one for rounding, and one for the map's own error. */
    private static final double SLACK_METRES = 0.1;

    @ParameterizedTest
    @ValueSource(longs = {1, 4})
    void theFloorAroundThePathIsFreeAndNoCupboardIs(long seed) {
        SimulatedSurvey survey = Simulator.survey(Family.FURNISHED, seed);
        List<TrueWall> faces = survey.truth().walls();

        OccupancyGrid grid = OccupancyGrid.of(
                Task.of(Family.FURNISHED).hear(survey, () -> {}).finish());

        int floor = 0;
        int freeFloor = 0;
        int wronglyFree = 0;
        for (int row = 0; row < grid.height(); row++) {
            for (int column = 0; column < grid.width(); column++) {
                Vector3 centre = new Vector3(
                        grid.originX() + (column + 0.5) * grid.resolution(),
                        grid.originY() + (row + 0.5) * grid.resolution(),
                        0);
                int free = grid.cell(column, row) == Cell.FREE ? 1 : 0;
                if (isOpenFloor(centre, faces)) {
                    floor++;
                    freeFloor += free;
                } else if (faces.stream().allMatch(face -> distance(centre, face) > SLACK_METRES)) {
                    wronglyFree += free;
                }
            }
        }
        assertEquals(0, wronglyFree);
        assertTrue(freeFloor > floor / 4, freeFloor + " of " + floor);
    }

    /** A ray from open floor crosses the room's outline an odd number of times, and each cupboard's an even one. */
    private static boolean isOpenFloor(Vector3 point, List<TrueWall> faces) {
        return faces.stream().filter(face -> crossesRayAlongX(point, face)).count() % 2 == 1;
    }

    private static boolean crossesRayAlongX(Vector3 start, TrueWall face) {
        Vector3 from = face.corners().get(0).minus(start);
        Vector3 to = face.corners().get(1).minus(start);
        return (from.y() <= 0) != (to.y() <= 0) && from.cross(to).z() / (to.y() - from.y()) > 0;
    }

    private static double distance(Vector3 point, TrueWall face) {
        Vector3 from = face.corners().get(0);
        Vector3 span = face.corners().get(1).minus(from);
        double share = Math.max(0, Math.min(1, point.minus(from).dot(span) / span.dot(span)));
        return point.distanceTo(from.plus(span.times(share)));
    }
}
