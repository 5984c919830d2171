package org.omnibat.tools.sim;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Locale;
import java.util.stream.Stream;
import org.omnibat.config.InputException;
import org.omnibat.device.survey.Survey;
import org.omnibat.device.wav.Wav;
import org.omnibat.slam.Pose;

/** Writes a simulated survey in the layout of a recorded one, with {@code truth.json} beside it. */
public final class SurveyFiles {
    private static final String TRUTH = "truth.json";

    private SurveyFiles() {}

    /** Replaces an earlier simulated survey, but never a recorded one. {@code afterPing} runs after each ping. */
    public static void write(SimulatedSurvey survey, Path folder, Runnable afterPing) throws IOException {
        prepare(folder);
        Files.writeString(folder.resolve(TRUTH), TruthJson.of(survey.truth()));
        Files.writeString(folder.resolve(Survey.SETTINGS), survey.settings().toToml());
        Files.writeString(folder.resolve(Survey.ODOMETRY), odometry(survey));
        Files.write(folder.resolve(Survey.PROBE), Wav.encode(survey.probe(), Wav.Depth.PCM_16));
        for (int ping = 0; ping < survey.pings(); ping++) {
            Files.write(folder.resolve(survey.id(ping) + ".wav"), Wav.encode(survey.recording(ping), Wav.Depth.PCM_16));
            afterPing.run();
        }
    }

    private static void prepare(Path folder) throws IOException {
        Files.createDirectories(folder);
        boolean simulated = isSimulated(folder.resolve(TRUTH));
        try (Stream<Path> files = Files.list(folder)) {
            for (Path file : files.toList()) {
                if (!simulated) {
                    throw new InputException(
                            folder + ": holds files that are no simulated survey; choose another --out");
                }
                if (String.valueOf(file.getFileName()).matches("ping-\\d+\\.wav")) {
                    Files.delete(file);
                }
            }
        }
    }

    /** People also keep a measured truth beside real recordings, so the file's presence proves nothing. */
    private static boolean isSimulated(Path truth) throws IOException {
        return Files.isRegularFile(truth)
                && Files.readString(truth, StandardCharsets.ISO_8859_1).contains('"' + TruthJson.SIMULATED + "\":true");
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
}
