package org.omnibat.device.store;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.omnibat.config.Toml;
import org.omnibat.device.export.AtomicFile;
import org.omnibat.slam.Pose;

/**
 * How a survey goes on from one that grew too long.
 *
 * @param odometryOrigin where the origin of the robot's own odometry lies in the frame of this survey's odometry.csv
 */
public record Continuation(String earlierSurvey, Pose odometryOrigin) {
    private static final String FILE = "continues.toml";
    private static final int FORMAT = 1;

    /** Far beyond any pose that the service accepts. */
    private static final double LARGEST = 1e12;

    /** Empty for a survey that began afresh. A damaged or newer file is an {@code InputException}. */
    public static Optional<Continuation> in(Path survey) {
        Path file = survey.resolve(FILE);
        if (!Files.exists(file)) {
            return Optional.empty();
        }
        Toml toml = Toml.read(file);
        toml.requireFormat(FORMAT);
        Pose origin = new Pose(number(toml, "x"), number(toml, "y"), number(toml, "z"), number(toml, "yaw"));
        return Optional.of(new Continuation(toml.text("survey", ""), origin));
    }

    void writeTo(Path survey) throws IOException {
        AtomicFile.write(
                survey.resolve(FILE),
                "format = " + FORMAT + "\n"
                        + "survey = \"" + earlierSurvey + "\"\n"
                        + "[odometry_origin]\n"
                        + "x = " + odometryOrigin.x() + "\n"
                        + "y = " + odometryOrigin.y() + "\n"
                        + "z = " + odometryOrigin.z() + "\n"
                        + "yaw = " + odometryOrigin.yaw() + "\n");
    }

    private static double number(Toml toml, String name) {
        Double value = toml.optionalNumber("odometry_origin." + name, -LARGEST, LARGEST);
        if (value == null) {
            throw toml.invalid("odometry_origin." + name, "is missing");
        }
        return value;
    }
}
