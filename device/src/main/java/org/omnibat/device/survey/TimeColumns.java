package org.omnibat.device.survey;

import static org.omnibat.config.InputException.quote;

import java.util.OptionalDouble;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.table.Row;
import org.omnibat.device.table.Table;
import org.omnibat.device.table.Unit;

/** Reads the time of each row of odometry, in seconds. */
final class TimeColumns {
    /** In seconds this is the year 5138, and in milliseconds 1973: a larger count is in a finer unit. */
    private static final double LATEST_SECONDS = 1e11;

    private static final double DAY_SECONDS = 86_400;

    private final Table table;
    private final OptionalInt stamp;
    private final OptionalInt nanos;
    private final OptionalInt time;
    private double latestTimeOfDay;

    TimeColumns(Table table) {
        this.table = table;
        stamp = table.findColumn(OdometryColumns.STAMP);
        nanos = table.findColumn(OdometryColumns.STAMP_NANOS);
        time = table.findColumn(OdometryColumns.TIME);
    }

    boolean exist() {
        return stamp.isPresent() || time.isPresent();
    }

    /** Null if the row has none. */
    @Nullable
    Double in(Row row) {
        if (stamp.isPresent() && !row.isMissing(stamp.getAsInt())) {
            double seconds = read(row, stamp.getAsInt()) + (nanos.isEmpty() ? 0 : 1e-9 * row.number(nanos.getAsInt()));
            // Some publishers leave the stamp at zero.
            if (seconds != 0 || time.isEmpty()) {
                return seconds;
            }
        }
        return time.isEmpty() || row.isMissing(time.getAsInt()) ? null : read(row, time.getAsInt());
    }

    private double read(Row row, int column) {
        if (row.isNumber(column)) {
            double count = row.number(column);
            return count * secondsPerUnit(column, count);
        }
        OptionalDouble clock = row.clockTime(column);
        if (clock.isEmpty()) {
            throw row.error(
                    column,
                    quote(row.text(column))
                            + " is not a time; write seconds, or ISO 8601 as in 2026-12-23T10:00:00.25");
        }
        return clock.getAsDouble() < DAY_SECONDS ? pastMidnight(clock.getAsDouble()) : clock.getAsDouble();
    }

    private double pastMidnight(double timeOfDay) {
        latestTimeOfDay = timeOfDay + (timeOfDay < latestTimeOfDay - DAY_SECONDS / 2 ? DAY_SECONDS : 0);
        return latestTimeOfDay;
    }

    private double secondsPerUnit(int column, double count) {
        String name = table.columns().get(column);
        Unit stated = Unit.spelt(name).orElse(table.heading(column).unit());
        if (stated != null && stated.kind() == Unit.Kind.TIME) {
            return stated.size();
        }
        // ROS 1 counts nanoseconds, and in a simulation from zero.
        if (name.equals("%time") || name.equals("field.header.stamp")) {
            return Unit.NANOSECOND.size();
        }
        double unit = 1;
        while (Math.abs(count) * unit > LATEST_SECONDS) {
            unit /= 1000;
        }
        return unit;
    }
}
