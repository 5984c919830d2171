package org.omnibat.slam.ranges;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Wall;
import org.omnibat.slam.Waypoint;
import org.omnibat.slam.internal.optimize.Stop;
import org.omnibat.slam.internal.ranges.Reconstruction;

/** A room and a path that fit some distances, with the verdict on them and an account of the fit. */
public final class RangeSolution {
    private final RoomMap map;
    private final @Nullable Reconstruction reconstruction;

    RangeSolution(RoomMap map, @Nullable Reconstruction reconstruction) {
        this.map = map;
        this.reconstruction = reconstruction;
    }

    /** Its status is never partial: the walls need not close a room. */
    public RoomMap map() {
        return map;
    }

    /** The standard deviation of a distance, in metres, behind the verdict and the uncertainties; NaN with no fit. */
    public double sigma() {
        return reconstruction == null ? Double.NaN : reconstruction.sigma();
    }

    /** The paper's cost: the sum of the squared residuals of the distances, in square metres; NaN with no fit. */
    public double sumOfSquares() {
        return reconstruction == null ? Double.NaN : reconstruction.squares();
    }

    public boolean converged() {
        return reconstruction != null && reconstruction.stop().reason() == Stop.Reason.CONVERGED;
    }

    /** Why the solver stopped, in words and numbers. Its costs are in units of the variance. */
    public String whyStopped() {
        return reconstruction == null
                ? "no walls were found to fit"
                : reconstruction.stop().describe();
    }

    /** The distances of the map's waypoints from its walls: denoised, and with no holes. */
    public DistanceMatrix completed() {
        return DistanceMatrix.between(
                map.waypoints().stream().map(Waypoint::id).toList(),
                map.waypoints().stream().map(Waypoint::position).toList(),
                map.walls());
    }

    /**
     * Constructs up to {@code count} other rooms and paths that fit the distances and the knowledge within the noise,
     * laid over {@link #map}. A unique room has none.
     */
    public List<RoomMap> equivalentRooms(int count) {
        return reconstruction == null ? List.of() : reconstruction.equivalents(count, this::mapOf);
    }

    private RoomMap mapOf(List<Wall> walls, List<Waypoint> waypoints) {
        return new RoomMap(
                map.status(),
                map.dimension(),
                map.frame(),
                walls,
                waypoints,
                map.rejected(),
                map.ambiguities(),
                map.advice(),
                null,
                null);
    }
}
