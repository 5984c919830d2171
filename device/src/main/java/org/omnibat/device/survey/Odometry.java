package org.omnibat.device.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.DoubleSummaryStatistics;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.omnibat.config.InputException;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.device.survey.OdometryFile.Entry;
import org.omnibat.device.sync.PoseLog;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Warning;

/** Gives each ping its pose from a file of odometry, and checks that the poses make sense. */
final class Odometry {
    /** A ground robot's height estimate wanders by less than this. */
    private static final double LEVEL_METRES = 0.3;

    /** A log's units are judged by poses this far apart, which are about as far as a survey's pings. */
    private static final double JUDGED_SECONDS = 1;

    /** No rows follow each other this quickly, but a spreadsheet's dates, which count days, seem to. */
    private static final double SHORTEST_PERIOD_SECONDS = 0.0005;

    /** A day of the year 2009, as spreadsheets count; twice that is in 2119. */
    private static final double FIRST_SPREADSHEET_DAY = 40_000;

    private final Path path;
    private final OdometryFile file;
    private final int dimension;
    private final boolean convertsDegrees;
    private final Consumer<String> warnings;
    private boolean inDegrees;

    Odometry(Path path, int dimension, boolean convertsDegrees, Consumer<String> warnings) {
        this.convertsDegrees = convertsDegrees;
        this.path = path;
        this.file = new OdometryFile(path, warnings);
        this.dimension = dimension;
        this.warnings = warnings;
    }

    /** The ids of its rows, {@link Names#loosely loosely} spelt. */
    Set<String> ids() {
        return file.entries().stream().map(entry -> Names.loosely(entry.id())).collect(Collectors.toSet());
    }

    /** The set-up is asked for only if the file is a log, whose offset must be found from the echoes. */
    List<RecordedPing> attachTo(List<RecordedPing> pings, Supplier<PipelineSetup> setup) {
        boolean isLog = !file.namesPings() && file.hasTimes() && pings.stream().anyMatch(ping -> ping.span() != null);
        return isLog
                ? withHeadings(new LogTiming(path, log(), setup.get(), warnings).attachTo(pings))
                : attachRowsTo(pings);
    }

    /** What was mended in giving these pings their poses, and which the mapper therefore cannot see. */
    List<Warning> mended(List<RecordedPing> pings) {
        return pings.stream()
                .filter(ping -> inDegrees && ping.odometry() != null)
                .limit(1)
                .map(first -> new Warning(
                        "odometry-heading",
                        "The yaw from " + first.id()
                                + " is in degrees, and was converted. Give it in radians, or name the column yaw_deg."))
                .toList();
    }

    List<RecordedPing> attachRowsTo(List<RecordedPing> pings) {
        Map<String, Entry> rows =
                new RowMatching(file, pings.stream().map(RecordedPing::id).toList(), warnings).rows();
        boolean keepsTimes = timesAreSeconds();
        List<RecordedPing> attached = new ArrayList<>();
        for (RecordedPing ping : pings) {
            Entry row = rows.get(ping.id());
            attached.add(row == null ? ping : ping.at(row.pose(), keepsTimes ? row.time() : null));
        }
        // The mapper finds the unit from the echoes, as it does for a live robot.
        doubtOfLengths(posesOf(attached)).ifPresent(warnings);
        double radiansPerUnit = checkUnits(posesOf(attached));
        return withHeadings(withPoses(
                attached,
                posesOf(attached).stream()
                        .map(pose -> inRadians(pose, radiansPerUnit))
                        .toList()));
    }

    private boolean timesAreSeconds() {
        DoubleSummaryStatistics times = file.entries().stream()
                .map(Entry::time)
                .filter(Objects::nonNull)
                .mapToDouble(Double::doubleValue)
                .summaryStatistics();
        double span = times.getMax() - times.getMin();
        boolean inDays = span > 0
                && span < SHORTEST_PERIOD_SECONDS * (times.getCount() - 1)
                && times.getMin() > FIRST_SPREADSHEET_DAY
                && times.getMax() < 2 * FIRST_SPREADSHEET_DAY;
        if (inDays) {
            warnings.accept(
                    path + ": the times look like a spreadsheet's days, and are left out; save them as ISO 8601");
        }
        return !inDays;
    }

    private PoseLog log() {
        if (!timesAreSeconds()) {
            throw new InputException(
                    path + ": the times look like a spreadsheet's days; save them as seconds or ISO 8601");
        }
        List<PoseLog.Sample> samples = new ArrayList<>();
        for (Entry entry : file.entries()) {
            if (entry.time() != null && entry.pose() != null) {
                samples.add(new PoseLog.Sample(entry.time(), entry.pose()));
            }
        }
        PoseLog asWritten;
        try {
            asWritten = new PoseLog(samples);
        } catch (IllegalArgumentException unusable) {
            throw new InputException(path + ": " + unusable.getMessage(), unusable);
        }
        List<Pose> judged = asWritten.atLeastApart(JUDGED_SECONDS);
        // The log's offset is found before any mapping, and that needs true lengths.
        doubtOfLengths(judged).ifPresent(doubt -> {
            throw new InputException(doubt);
        });
        double radiansPerUnit = checkUnits(judged);
        return radiansPerUnit == 1 ? asWritten : asWritten.map(pose -> inRadians(pose, radiansPerUnit));
    }

    private static Pose inRadians(Pose pose, double radiansPerUnit) {
        return new Pose(pose.x(), pose.y(), pose.z(), pose.yaw() * radiansPerUnit);
    }

    private List<RecordedPing> withHeadings(List<RecordedPing> pings) {
        if (file.poses().hasHeadings()) {
            return pings;
        }
        warnings.accept(path + ": no column is named yaw, so the heading is taken from the direction of travel");
        return withPoses(pings, Headings.alongTravel(posesOf(pings)));
    }

    private static List<Pose> posesOf(List<RecordedPing> pings) {
        return pings.stream()
                .map(RecordedPing::odometry)
                .filter(Objects::nonNull)
                .toList();
    }

    /** Replaces the poses of those pings that have one. */
    private static List<RecordedPing> withPoses(List<RecordedPing> pings, List<Pose> poses) {
        Iterator<Pose> next = poses.iterator();
        List<RecordedPing> changed = new ArrayList<>();
        pings.forEach(ping -> changed.add(ping.odometry() == null ? ping : ping.at(next.next(), ping.time())));
        return changed;
    }

    /** Nothing in the numbers tells millimetres from centimetres, so they are not converted by guess. */
    private Optional<String> doubtOfLengths(List<Pose> poses) {
        return !file.poses().statesLengthUnit() && OdometryUnits.tooLargeForMetres(poses)
                ? Optional.of(path + ": x and y look like millimetres or centimetres, not metres;"
                        + " convert them, or name the unit in the header: x_mm,y_mm or x_cm,y_cm or x_m,y_m")
                : Optional.empty();
    }

    /** Returns the radians in a unit of yaw. */
    private double checkUnits(List<Pose> poses) {
        checkHeights(poses);
        if (!convertsDegrees || !file.poses().mayBeInDegrees() || !OdometryUnits.looksLikeDegrees(poses)) {
            return 1;
        }
        warnings.accept(path + ": yaw looks like degrees, not radians, and is read as degrees;"
                + " name the column yaw_deg or yaw_rad to settle it");
        inDegrees = true;
        return Math.toRadians(1);
    }

    private void checkHeights(List<Pose> poses) {
        DoubleSummaryStatistics heights = poses.stream().mapToDouble(Pose::z).summaryStatistics();
        if (dimension == 2 && heights.getMax() - heights.getMin() > LEVEL_METRES) {
            warnings.accept(path + ": z changes but the map is 2D; set dimension = 3 in " + Survey.SETTINGS);
        }
        if (dimension == 3 && !file.poses().hasHeights()) {
            warnings.accept(path + ": the map is 3D but there is no z column, so the path is taken as level");
        }
    }
}
