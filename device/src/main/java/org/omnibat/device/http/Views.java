package org.omnibat.device.http;

import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.device.calibration.CalibrationFile;
import org.omnibat.device.export.EchoesJson;
import org.omnibat.device.export.Json;
import org.omnibat.device.export.MapJson;
import org.omnibat.device.pipeline.Echogram;
import org.omnibat.device.service.CalibrationStatus;
import org.omnibat.device.service.MapView;
import org.omnibat.device.service.PingResult;
import org.omnibat.device.service.Service;
import org.omnibat.device.service.ServiceStatus;
import org.omnibat.device.service.Whereabouts;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.Location;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Waypoint;

/** What the service knows, as JSON for the routes and the event stream. */
final class Views {
    private final Service service;
    private final Settings settings;
    private final boolean simulated;

    Views(Service service, Settings settings, boolean simulated) {
        this.service = service;
        this.settings = settings;
        this.simulated = simulated;
    }

    String status() {
        ServiceStatus status = service.status();
        Path setting = settings.locate().map();
        return Json.object(json -> location(json.put("state", MapJson.word(status.state())), status.whereabouts())
                .put("mode", MapJson.word(status.mode()))
                .put("locate_map", setting == null ? null : String.valueOf(setting.getFileName()))
                .put("problem", status.problem())
                .put("survey", status.survey() == null ? null : status.survey().toString())
                .put("pings", status.pings())
                .put("parked", status.parked())
                .putObjects(
                        "warnings",
                        status.warnings(),
                        (item, warning) -> item.put("kind", warning.kind()).put("text", warning.text()))
                .put("trigger", MapJson.word(settings.trigger().mode()))
                .put("dimension", settings.survey().dimension())
                .put("calibrated", service.calibration().calibration() != null)
                .put("simulated", simulated)
                .putOrNull("latency_s", status.latencySeconds())
                .putObject(
                        "disk",
                        disk -> disk.put("used_bytes", status.usedBytes())
                                .put("cap_bytes", settings.storage().maxBytes())));
    }

    private static Json location(Json json, @Nullable Whereabouts now) {
        if (now == null) {
            return json.putNull("location");
        }
        return json.putObject("location", fields -> {
            fields.put("map", now.map()).put("lost", now.isLost());
            Waypoint waypoint = now.waypoint();
            if (waypoint == null) {
                fields.putNull("pose");
            } else {
                fields.putObject("pose", pose -> MapJson.waypoint(pose, waypoint, 2));
            }
            Location location = now.location();
            if (location == null) {
                fields.putNull("covariance").putNull("mount_offset");
            } else {
                fields.putNumbers(
                                "covariance",
                                location.covariance().stream()
                                        .mapToDouble(Double::doubleValue)
                                        .toArray())
                        .putNumbers("mount_offset", MapJson.coordinates(location.mountOffset(), 2));
            }
        });
    }

    String ping(PingResult ping) {
        return Json.object(json -> {
            EchoesJson.fields(json, ping.id(), ping.echoes()).put("index", ping.index());
            Waypoint waypoint = ping.waypoint();
            if (waypoint == null) {
                json.putNull("pose");
            } else {
                json.putObject(
                        "pose",
                        pose -> MapJson.waypoint(
                                pose, waypoint, settings.survey().dimension()));
            }
        });
    }

    /** The map as it is now, with every ping. */
    Reply.Content map() {
        MapView.Snapshot snapshot = service.map().snapshot();
        Map<String, String> names = service.roomNames(snapshot.map());
        return out -> MapJson.write(out, snapshot.map(), snapshot.millis(), names);
    }

    /** The map as it is now, with a path of bounded length. A slow reader of it does not keep the whole one in memory. */
    Reply.Content thinnedMap() {
        MapView.Snapshot snapshot = service.map().snapshot();
        RoomMap thinned = snapshot.thinned();
        double millis = snapshot.millis();
        int waypoints = snapshot.map().waypoints().size();
        int rejected = snapshot.map().rejected().size();
        Map<String, String> names = service.roomNames(thinned);
        return out -> Json.write(out, json -> {
            MapJson.fields(json, thinned, millis, names);
            if (thinned.waypoints().size() < waypoints || thinned.rejected().size() < rejected) {
                json.putObject(
                        "thinned_from",
                        whole -> whole.put("waypoints", waypoints).put("rejected", rejected));
            }
        });
    }

    String calibration() {
        CalibrationStatus status = service.calibration();
        ObjectNode json = JsonNodeFactory.instance.objectNode();
        json.put("running", status.progress() != null).put("progress", status.progress());
        json.set("outcome", status.outcome() == null ? null : status.outcome().toJson());
        json.set("calibration", status.calibration() == null ? null : CalibrationFile.summary(status.calibration()));
        return json.toString();
    }

    String profile() {
        List<Echogram.Column> recent = service.map().echogram().recent();
        if (recent.isEmpty()) {
            return Json.object(
                    json -> salience(json.putNull("id"), EchoProfile.EMPTY).putNumbers("echoes"));
        }
        Echogram.Column latest = recent.get(recent.size() - 1);
        PingEchoes heard = latest.heard();
        return Json.object(json -> salience(EchoesJson.fields(json, latest.id(), heard), heard.profile()));
    }

    String echogram(int fromIndex) {
        MapView live = service.map();
        List<Echogram.Column> columns = live.echogram().recent().stream()
                .filter(column -> column.index() >= fromIndex)
                .toList();
        return Json.object(json -> json.putObjects("pings", columns, (item, column) -> column(item, column, live)));
    }

    private static void column(Json json, Echogram.Column column, MapView live) {
        json.put("index", column.index())
                .put("id", column.id())
                .put("usable", column.heard().usable());
        salience(json, column.heard().profile())
                .putObjects(
                        "predicted",
                        live.predictedEchoes(column.index()),
                        (item, echo) -> item.put("range", echo.metres()).put("order", echo.order()));
    }

    /** Salience counts in units of the clutter, so a tenth is all that means anything. */
    private static Json salience(Json json, EchoProfile profile) {
        float[] values = profile.salience();
        double[] rounded = IntStream.range(0, values.length)
                .mapToDouble(i -> Math.round(10 * values[i]) / 10.0)
                .toArray();
        return json.put("step_m", profile.stepMetres()).putNumbers("salience", rounded);
    }
}
