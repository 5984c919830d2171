package org.omnibat.tools.sim;

import com.fasterxml.jackson.databind.node.ArrayNode;
import com.fasterxml.jackson.databind.node.JsonNodeFactory;
import com.fasterxml.jackson.databind.node.ObjectNode;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import org.omnibat.device.wav.Wav;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.Truth.TrueWall;

/** Writes a simulated survey in the layout of a recorded one, with {@code truth.json} beside it. */
public final class SurveyFiles {
    private static final int TRUTH_FORMAT = 1;

    private SurveyFiles() {}

    public static void write(SimulatedSurvey survey, Path folder) throws IOException {
        Files.createDirectories(folder);
        Files.writeString(folder.resolve("survey.toml"), settings(survey));
        Files.writeString(folder.resolve("odometry.csv"), odometry(survey));
        Files.write(folder.resolve("probe.wav"), Wav.encode(survey.probe(), Wav.Depth.PCM_16));
        for (int ping = 0; ping < survey.pings(); ping++) {
            Files.write(folder.resolve(survey.id(ping) + ".wav"), Wav.encode(survey.recording(ping), Wav.Depth.PCM_16));
        }
        Files.writeString(folder.resolve("truth.json"), json(survey.truth()) + "\n");
    }

    private static String settings(SimulatedSurvey survey) {
        return String.format(
                Locale.ROOT,
                "dimension = %d%ntemperature_c = %.1f%nspeaker_mic_distance_m = %.3f%n",
                survey.dimension(),
                survey.celsius(),
                survey.speakerMicMetres());
    }

    private static String odometry(SimulatedSurvey survey) {
        boolean flying = survey.dimension() == 3;
        StringBuilder text = new StringBuilder(flying ? "ping,x,y,z,yaw\n" : "ping,x,y,yaw\n");
        String row = flying ? "%s,%.4f,%.4f,%.4f,%.4f\n" : "%s,%.4f,%.4f,%5$.4f\n";
        for (int ping = 0; ping < survey.pings(); ping++) {
            Pose pose = survey.odometry(ping);
            text.append(String.format(Locale.ROOT, row, survey.id(ping), pose.x(), pose.y(), pose.z(), pose.yaw()));
        }
        return text.toString();
    }

    private static ObjectNode json(Truth truth) {
        int dimension = truth.dimension();
        ObjectNode root = JsonNodeFactory.instance.objectNode();
        root.put("format", TRUTH_FORMAT).put("dimension", dimension).put("height", truth.height());
        truth.spoiled().forEach(root.putArray("spoiled")::add);
        ArrayNode walls = root.putArray("walls");
        for (TrueWall wall : truth.walls()) {
            ObjectNode node = walls.addObject();
            fill(node.putArray("normal"), wall.normal(), dimension);
            node.put("offset", rounded(wall.offset()))
                    .put("heard", wall.heard())
                    .put("required", wall.required());
            ArrayNode corners = node.putArray("corners");
            wall.corners().forEach(corner -> fill(corners.addArray(), corner, dimension));
        }
        ArrayNode waypoints = root.putArray("waypoints");
        truth.waypoints()
                .forEach((id, place) ->
                        fill(waypoints.addObject().put("id", id).putArray("position"), place, dimension));
        return root;
    }

    private static void fill(ArrayNode array, Vector3 vector, int dimension) {
        for (int axis = 0; axis < dimension; axis++) {
            array.add(rounded(vector.get(axis)));
        }
    }

    private static double rounded(double value) {
        return Math.round(value * 1e6) / 1e6;
    }
}
