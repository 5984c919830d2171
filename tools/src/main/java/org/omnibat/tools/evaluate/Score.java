package org.omnibat.tools.evaluate;

import java.util.List;
import java.util.Locale;
import org.omnibat.device.export.Json;
import org.omnibat.slam.Status;

/**
 * How a map compares with the truth.
 *
 * @param required how many walls the map had to find
 * @param found the error of each of those that it did find
 * @param falseWalls how many of its walls match nothing in the room
 * @param pathErrorMetres root mean square over the waypoints placed; NaN when there are fewer than three
 * @param outlined whether every corner of the required walls has one of the map's near it
 */
public record Score(
        Status status,
        int required,
        List<WallError> found,
        int falseWalls,
        double pathErrorMetres,
        double sharePlaced,
        boolean outlined) {
    private static final double MOST_PATH_ERROR_METRES = 0.05;
    private static final double LEAST_SHARE_PLACED = 0.85;

    /**
     * How far a wall is off.
     *
     * @param metres mean distance of the true corners from the mapped plane
     * @param offsetInSigmas its error abreast of the path's centre, over the sigma that the map gave
     * @param angleInSigmas the same for its direction
     */
    public record WallError(double metres, double offsetInSigmas, double angleInSigmas) {}

    public boolean solved() {
        return found.size() == required
                && falseWalls == 0
                && pathErrorMetres <= MOST_PATH_ERROR_METRES
                && sharePlaced >= LEAST_SHARE_PLACED;
    }

    public boolean unique() {
        return status == Status.UNIQUE;
    }

    public boolean wrongYetUnique() {
        return unique() && !(solved() && outlined);
    }

    /** The mean over the walls found; NaN when there is none. */
    public double wallErrorMetres() {
        return found.stream().mapToDouble(WallError::metres).average().orElse(Double.NaN);
    }

    /** One line for people. */
    public String describe() {
        return String.format(Locale.ROOT, "%d of %d walls found, %d false", found.size(), required, falseWalls)
                + millimetres(", wall error", wallErrorMetres())
                + millimetres(", path error", pathErrorMetres)
                + (sharePlaced < LEAST_SHARE_PLACED ? ", too few waypoints placed" : "")
                + (outlined || found.isEmpty() ? "" : ", corners missing or off");
    }

    public void fields(Json json) {
        json.put("solved", solved())
                .put("required_walls", required)
                .put("found_walls", found.size())
                .put("false_walls", falseWalls)
                .put("wall_error", wallErrorMetres())
                .put("path_error", pathErrorMetres);
    }

    static String millimetres(String label, double metres) {
        return Double.isNaN(metres) ? "" : String.format(Locale.ROOT, "%s %.1f mm", label, 1000 * metres);
    }
}
