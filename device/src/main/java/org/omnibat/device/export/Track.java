package org.omnibat.device.export;

import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Location;
import org.omnibat.slam.Rejection;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Warning;
import org.omnibat.slam.Waypoint;

/**
 * Where the pings of a survey were made in a given map, as JSON, text and a trajectory. docs/locate.md describes them.
 *
 * @param ids of all pings, in the order of travel
 * @param locations by id, of those at which the robot was not lost
 */
public record Track(
        List<String> ids, Map<String, Location> locations, List<Rejection> rejected, List<Warning> warnings) {
    /** Any more stretches would bury the rest of the text. */
    private static final int MOST_LISTED_STRETCHES = 12;

    /** Pings in a row that were all located, or all lost. */
    record Stretch(List<String> ids, boolean located) {}

    public String json() {
        return Json.object(json -> json.put("format", 1)
                .put("status", status())
                .putObjects("waypoints", ids, this::putWaypoint)
                .putObjects(
                        "rejected",
                        rejected,
                        (item, ping) -> item.put("id", ping.id()).put("reason", ping.reason()))
                .putObjects(
                        "warnings",
                        warnings,
                        (item, warning) -> item.put("kind", warning.kind()).put("text", warning.text())));
    }

    private void putWaypoint(Json json, String id) {
        Location location = locations.get(id);
        json.put("id", id);
        if (location == null) {
            json.putNull("position");
        } else {
            json.putNumbers("position", location.pose().x(), location.pose().y())
                    .putOrNull("yaw", yawOf(location))
                    .put("sigma", location.sigma())
                    .putOrNull("yaw_sigma", location.hasYaw() ? location.yawSigma() : null);
        }
    }

    /** The names are by the id of the map's rooms. */
    public String text(RoomMap map, Map<String, String> roomNames) {
        List<RoomWords> rooms = RoomWords.of(map, roomNames);
        List<String> lines = new ArrayList<>(List.of("status: " + status(), summary()));
        List<Stretch> stretches = stretches();
        stretches.stream().limit(MOST_LISTED_STRETCHES).forEach(stretch -> lines.add("  " + describe(stretch, rooms)));
        if (stretches.size() > MOST_LISTED_STRETCHES) {
            lines.add("  and " + (stretches.size() - MOST_LISTED_STRETCHES) + " more stretches, which --json lists");
        }
        if (!rejected.isEmpty()) {
            lines.add("rejected pings: " + rejected.size() + ", the first "
                    + rejected.get(0).id() + ": " + rejected.get(0).reason());
        }
        warnings.forEach(warning -> lines.add("warning: " + warning.kind() + ": " + warning.text()));
        if (locations.isEmpty()) {
            lines.add(
                    "next: drive through a doorway, as a rectangle fits both ways round; and check that the map is of this place");
        }
        return String.join("\n", lines);
    }

    /** Writes the located pings as a TUM trajectory, with their times in seconds by id. */
    public void writeTrajectory(OutputStream out, Map<String, Double> timestamps) throws IOException {
        List<Waypoint> waypoints = ids.stream()
                .map(locations::get)
                .filter(Objects::nonNull)
                .map(at -> new Waypoint(at.id(), at.pose().position(), yawOf(at), at.sigma(), Map.of()))
                .toList();
        TumTrajectory.write(out, waypoints, timestamps);
    }

    /** At the last ping. */
    String status() {
        return !ids.isEmpty() && locations.containsKey(ids.get(ids.size() - 1)) ? "located" : "lost";
    }

    String summary() {
        return locations.size() + " of " + ids.size() + " pings located";
    }

    List<Stretch> stretches() {
        List<Stretch> stretches = new ArrayList<>();
        int from = 0;
        for (int to = 1; to <= ids.size(); to++) {
            boolean located = locations.containsKey(ids.get(from));
            if (to == ids.size() || locations.containsKey(ids.get(to)) != located) {
                stretches.add(new Stretch(ids.subList(from, to), located));
                from = to;
            }
        }
        return stretches;
    }

    private String describe(Stretch stretch, List<RoomWords> rooms) {
        String last = stretch.ids.get(stretch.ids.size() - 1);
        String pings = stretch.ids.size() == 1 ? last : stretch.ids.get(0) + " to " + last;
        Location end = locations.get(last);
        if (end == null) {
            return pings + ": lost";
        }
        String room = RoomWords.holding(rooms, end.pose().position())
                .map(words -> " in " + words.title() + ",")
                .orElse("");
        return pings + ": located, last" + room + " within " + Figures.interval(end.sigma()) + " of ("
                + Figures.fixed(end.pose().x(), 3) + ", "
                + Figures.fixed(end.pose().y(), 3) + ")"
                + (end.hasYaw() ? ", heading " + Figures.heading(end.pose().yaw(), end.yawSigma()) : "");
    }

    private static @Nullable Double yawOf(Location location) {
        return location.hasYaw() ? location.pose().yaw() : null;
    }
}
