package org.omnibat.tools.evaluate;

import java.util.List;
import java.util.Locale;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.export.Json;
import org.omnibat.slam.Measurement;
import org.omnibat.slam.Room;
import org.omnibat.slam.Status;

/**
 * How a map compares with the truth of a home.
 *
 * @param toured how many rooms the map had to outline
 * @param rooms the map's rooms, in its order
 * @param wallsFound share of the toured rooms' walls, by length, that the map has
 * @param wallsReal share of the map's walls, by length, that lie on a real surface
 * @param obstaclesReal the same for each obstacle, summed over them
 * @param pathErrorMetres root mean square over the waypoints placed; NaN when there are fewer than three
 */
public record HomeScore(
        Status status,
        int toured,
        List<RoomMatch> rooms,
        double wallsFound,
        double wallsReal,
        Doorways doorways,
        int obstacles,
        double obstaclesReal,
        double pathErrorMetres) {
    private static final double LEAST_SHARE_REAL = 0.9;
    private static final double MOST_PATH_ERROR_METRES = 0.1;

    /** How many were driven through, how many of those the map has, and how many of its own are not there. */
    public record Doorways(int driven, int found, int invented) {}

    /** A true room by its index, with the sides in metres of the smallest rectangle around it. */
    public record TrueSize(int index, boolean toured, double length, double width, double area) {}

    /** A room of the map, and the true one that it outlines, if there is one. */
    public record RoomMatch(Room room, @Nullable TrueSize truth) {
        /** The errors of its length and width, each with the sigma that the map gave. */
        Stream<Measurement> sizeErrors() {
            return truth == null
                    ? Stream.empty()
                    : Stream.of(errorOf(room.length(), truth.length()), errorOf(room.width(), truth.width()));
        }

        String describe() {
            String size = String.format(
                    Locale.ROOT,
                    "%s: %.2f × %.2f m, %.1f m², %s",
                    room.id(),
                    room.length().value(),
                    room.width().value(),
                    room.area().value(),
                    room.closed() ? "closed" : "not closed");
            if (truth == null) {
                return size + "; outlines no true room";
            }
            return size
                    + String.format(
                            Locale.ROOT,
                            "; off by %+.0f and %+.0f mm",
                            1000 * (room.length().value() - truth.length()),
                            1000 * (room.width().value() - truth.width()));
        }

        private void fields(Json json) {
            json.put("id", room.id())
                    .put("outlined", truth != null)
                    .put(
                            "length_error",
                            truth == null ? Double.NaN : room.length().value() - truth.length())
                    .put(
                            "width_error",
                            truth == null ? Double.NaN : room.width().value() - truth.width())
                    .put("area_error", truth == null ? Double.NaN : room.area().value() - truth.area());
        }

        private static Measurement errorOf(Measurement stated, double actual) {
            return new Measurement(Math.abs(stated.value() - actual), stated.sigma());
        }
    }

    /** How many of the toured rooms the map outlines. */
    public int outlined() {
        return touredRooms(match -> true);
    }

    /** How many of those it also calls closed. */
    public int closed() {
        return touredRooms(match -> match.room().closed());
    }

    public int wronglyClosed() {
        return (int) rooms.stream()
                .filter(match -> match.room().closed() && match.truth() == null)
                .count();
    }

    /** A closed room that is not there, trusted walls that are not, or unique for a map that is not whole and right. */
    public boolean isFalseClaim() {
        boolean trusted = status == Status.PARTIAL || status == Status.UNIQUE;
        boolean whole = outlined() == toured && pathErrorMetres <= MOST_PATH_ERROR_METRES;
        return wronglyClosed() > 0 || (trusted && wallsReal < LEAST_SHARE_REAL) || (status == Status.UNIQUE && !whole);
    }

    /** One line for people. */
    public String describe() {
        return String.format(
                        Locale.ROOT,
                        "%d of %d rooms outlined, %d closed, %d wrongly closed; %.0f%% of their walls found, %.0f%% of those listed real; "
                                + "%d of %d doorways, %d false",
                        outlined(),
                        toured,
                        closed(),
                        wronglyClosed(),
                        100 * wallsFound,
                        100 * wallsReal,
                        doorways.found(),
                        doorways.driven(),
                        doorways.invented())
                + Score.millimetres("; path error", pathErrorMetres);
    }

    /** A line for each room of the map, each after a line break. */
    public String describeRooms() {
        return rooms.stream().map(match -> "\n  " + match.describe()).collect(Collectors.joining());
    }

    public void fields(Json json) {
        json.put("toured_rooms", toured)
                .put("outlined_rooms", outlined())
                .put("closed_rooms", closed())
                .put("walls_found", wallsFound)
                .put("walls_real", wallsReal)
                .put("driven_doorways", doorways.driven())
                .put("found_doorways", doorways.found())
                .put("false_doorways", doorways.invented())
                .put("false_claim", isFalseClaim())
                .putObjects("rooms", rooms, (item, match) -> match.fields(item));
    }

    private int touredRooms(Predicate<RoomMatch> test) {
        return (int) rooms.stream()
                .filter(test)
                .flatMap(match -> Stream.ofNullable(match.truth()))
                .filter(TrueSize::toured)
                .distinct()
                .count();
    }
}
