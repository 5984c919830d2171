package org.omnibat.device.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.table.Row;
import org.omnibat.device.table.Table;
import org.omnibat.slam.Pose;

/** The rows of a file of odometry, be it a row for each ping or a log over time. */
final class OdometryFile {
    /** Past this many rows a log is thinned, so that hours of it fit the heap. */
    private static final int ROWS_KEPT_WHOLE = Survey.MAX_PINGS;

    /** Between poses this far apart, a robot that brakes at 1 m/s² strays a millimetre from the straight line. */
    private static final double THINNED_SECONDS = 0.08;

    private static final int MOST_ROWS_KEPT = 300_000;

    private final Path path;
    private final List<Entry> entries = new ArrayList<>();
    private final Faults badRows = new Faults();
    private final Faults badTimes = new Faults();
    private @Nullable Layout layout;
    private @Nullable String childFrame;
    private int goodRows;
    private boolean endsMidLine;

    /** The id is empty where the file has none. */
    record Entry(
            String id,
            int row,
            @Nullable Pose pose,
            @Nullable Double time) {}

    private record Layout(
            PoseColumns poses, TimeColumns times, boolean namesPings, OptionalInt id, OptionalInt childFrame) {
        static Layout of(Table table) {
            OptionalInt ping = table.findColumn(OdometryColumns.PING);
            return new Layout(
                    new PoseColumns(table),
                    new TimeColumns(table),
                    ping.isPresent(),
                    ping.isPresent() ? ping : table.findColumn(OdometryColumns.LABEL),
                    table.findColumn(OdometryColumns.CHILD_FRAME));
        }
    }

    private static final class Faults {
        private String first = "";
        private int count;

        void add(InputException fault) {
            first = count++ == 0 ? String.valueOf(fault.getMessage()) : first;
        }

        void report(String noun, Consumer<String> warnings) {
            if (count > 0) {
                String which = count == 1 ? "that " + noun + " is" : count + " such " + noun + "s are";
                warnings.accept(first + "; " + which + " left out");
            }
        }
    }

    /** A bad row costs only its own pose; when most are bad, the file as a whole is wrong. */
    OdometryFile(Path path, Consumer<String> warnings) {
        this.path = path;
        Table.readInParts(path, List.of(OdometryColumns.X, OdometryColumns.Y), OdometryColumns::impliedBy, part -> {
            if (layout == null) {
                layout = Layout.of(part);
                part.warnOfUnitInTitle(layout.poses().statesLengthUnit(), warnings);
            }
            part.rows().forEach(this::take);
            endsMidLine = part.endsMidLine();
        });
        if (badRows.count - (endsMidLine ? 1 : 0) > goodRows) {
            throw new InputException(badRows.first);
        }
        if (!namesPings() && badTimes.count > goodRows / 2) {
            throw new InputException(badTimes.first);
        }
        badRows.report("row", warnings);
        badTimes.report("time", warnings);
    }

    Path path() {
        return path;
    }

    List<Entry> entries() {
        return entries;
    }

    PoseColumns poses() {
        return layout().poses();
    }

    /** Whether it has the column {@code ping}. */
    boolean namesPings() {
        return layout().namesPings();
    }

    /** Whether it has that column, or another that may name the pings. */
    boolean hasIds() {
        return layout().id().isPresent();
    }

    boolean hasTimes() {
        return layout().times().exist();
    }

    private Layout layout() {
        return Objects.requireNonNull(layout);
    }

    private void take(Row row) {
        Pose pose;
        try {
            row.requireHeaderWidth();
            pose = poses().in(row);
        } catch (InputException fault) {
            badRows.add(fault);
            return;
        }
        goodRows++;
        requireOneChildFrame(row);
        Double time = timeIn(row);
        if (isDispensable(time)) {
            return;
        }
        if (entries.size() == MOST_ROWS_KEPT) {
            throw new InputException(path + ": more than the limit of " + MOST_ROWS_KEPT
                    + " poses, or of six hours in a log; split the survey");
        }
        boolean wantsId = hasIds() && (namesPings() || entries.size() < ROWS_KEPT_WHOLE);
        entries.add(new Entry(wantsId ? row.text(layout().id().getAsInt()) : "", row.position(), pose, time));
    }

    private @Nullable Double timeIn(Row row) {
        try {
            return layout().times().in(row);
        } catch (InputException fault) {
            badTimes.add(fault);
            return null;
        }
    }

    private boolean isDispensable(@Nullable Double time) {
        if (namesPings() || entries.size() < ROWS_KEPT_WHOLE || time == null) {
            return false;
        }
        Double before = entries.get(entries.size() - 1).time();
        return before != null && Math.abs(time - before) < THINNED_SECONDS;
    }

    /** An export of {@code /tf} mixes the robot's pose with those of its wheels and sensors. */
    private void requireOneChildFrame(Row row) {
        layout().childFrame().ifPresent(column -> {
            if (childFrame != null && !childFrame.equals(row.text(column))) {
                throw row.error(column, "the poses are of several frames; export the odometry's topic alone");
            }
            childFrame = row.text(column);
        });
    }
}
