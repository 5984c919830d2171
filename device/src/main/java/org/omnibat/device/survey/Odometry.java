package org.omnibat.device.survey;

import static org.omnibat.config.InputException.quote;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import org.omnibat.config.InputException;
import org.omnibat.device.survey.OdometryFile.Entry;
import org.omnibat.slam.Pose;

/** Gives each ping its row of {@code odometry.csv}, and checks that the poses make sense. */
final class Odometry {
    /** A ground robot's height estimate wanders by less than this. */
    private static final double LEVEL_METRES = 0.3;

    private final Path path;
    private final OdometryFile file;
    private final Consumer<String> warnings;

    Odometry(Path path, Consumer<String> warnings) {
        this.path = path;
        this.file = new OdometryFile(path);
        this.warnings = warnings;
    }

    List<RecordedPing> attachTo(List<RecordedPing> recordings, int dimension) {
        Map<String, Entry> entries = matchRows(recordings);
        List<Pose> poses = recordings.stream()
                .map(ping -> entries.get(ping.id()))
                .map(entry -> entry == null ? null : entry.pose())
                .filter(Objects::nonNull)
                .toList();
        requireMetres(poses);
        checkHeights(poses, dimension);
        double radiansPerUnit = radiansPerUnit(poses);
        return recordings.stream()
                .map(ping -> {
                    Entry entry = entries.get(ping.id());
                    return entry == null ? ping : attach(ping, entry, radiansPerUnit);
                })
                .toList();
    }

    private static RecordedPing attach(RecordedPing ping, Entry entry, double radiansPerUnit) {
        Pose read = entry.pose();
        Pose pose = read == null ? null : new Pose(read.x(), read.y(), read.z(), read.yaw() * radiansPerUnit);
        return new RecordedPing(ping.id(), ping.file(), pose, entry.time());
    }

    private Map<String, Entry> matchRows(List<RecordedPing> recordings) {
        Map<String, String> idsBySpelling = new HashMap<>();
        recordings.forEach(ping -> idsBySpelling.putIfAbsent(Names.loosely(ping.id()), ping.id()));
        recordings.forEach(ping -> idsBySpelling.put(ping.id(), ping.id()));
        Map<String, Entry> matched = new HashMap<>();
        List<Entry> orphans = new ArrayList<>();
        List<Entry> repeats = new ArrayList<>();
        for (Entry entry : file.entries(warnings)) {
            String id = idsBySpelling.getOrDefault(entry.id(), idsBySpelling.get(Names.loosely(entry.id())));
            Entry earlier = id == null ? null : matched.put(id, entry);
            if (id == null) {
                orphans.add(entry);
            } else if (earlier != null && !Objects.equals(earlier.pose(), entry.pose())) {
                repeats.add(entry);
            }
        }
        warnOf(orphans, "has no recording, so the row is left out");
        warnOf(repeats, "has a row already; the last one counts");
        return matched;
    }

    private void warnOf(List<Entry> entries, String complaint) {
        if (!entries.isEmpty()) {
            Entry first = entries.get(0);
            String others = entries.size() > 1 ? " (" + entries.size() + " such rows)" : "";
            warnings.accept(path + ", row " + first.row() + ": " + quote(first.id()) + " " + complaint + others);
        }
    }

    /** Nothing in the numbers tells millimetres from centimetres, so they are not converted by guess. */
    private void requireMetres(List<Pose> poses) {
        if (!file.statesLengthUnit() && OdometryUnits.tooLargeForMetres(poses)) {
            throw new InputException(path + ": x and y look like millimetres or centimetres, not metres;"
                    + " convert them, or name the unit in the header: x_mm,y_mm or x_cm,y_cm or x_m,y_m");
        }
    }

    private double radiansPerUnit(List<Pose> poses) {
        if (file.statesAngleUnit() || !OdometryUnits.looksLikeDegrees(poses)) {
            return 1;
        }
        warnings.accept(path + ": yaw looks like degrees, not radians, and is read as degrees;"
                + " name the column yaw_deg or yaw_rad to settle it");
        return Math.toRadians(1);
    }

    private void checkHeights(List<Pose> poses, int dimension) {
        DoubleSummaryStatistics heights = poses.stream().mapToDouble(Pose::z).summaryStatistics();
        if (dimension == 2 && heights.getMax() - heights.getMin() > LEVEL_METRES) {
            warnings.accept(path + ": z changes but the map is 2D; set dimension = 3 in " + Survey.SETTINGS);
        }
        if (dimension == 3 && !file.hasHeights()) {
            warnings.accept(path + ": the map is 3D but there is no z column, so the path is taken as level");
        }
    }
}
