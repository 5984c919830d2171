package org.omnibat.device.survey;

import java.util.List;
import java.util.OptionalInt;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.table.Column;
import org.omnibat.device.table.Row;
import org.omnibat.device.table.Table;
import org.omnibat.device.table.Unit;
import org.omnibat.slam.Pose;

/** Reads the pose in each row of odometry, in the units that the header names. */
final class PoseColumns {
    /** Beyond any coordinate on Earth, even in millimetres, yet far from overflow. */
    private static final double LARGEST_VALUE = 1e11;

    private final Quantity x;
    private final Quantity y;
    private final @Nullable Quantity z;
    private final @Nullable Quantity yaw;
    private final List<OptionalInt> quaternion;

    private record Quantity(int column, @Nullable Unit unit) {
        double in(Row row) {
            double value = row.number(column);
            if (Math.abs(value) > LARGEST_VALUE) {
                throw row.error(column, "the number is too large");
            }
            return unit == null ? value : unit.size() * value;
        }

        boolean isImperial() {
            return unit != null && unit.isImperial();
        }
    }

    PoseColumns(Table table) {
        x = quantity(table, OdometryColumns.X, Unit.Kind.LENGTH);
        y = quantity(table, OdometryColumns.Y, Unit.Kind.LENGTH);
        z = optional(table, OdometryColumns.Z, Unit.Kind.LENGTH);
        yaw = optional(table, OdometryColumns.YAW, Unit.Kind.ANGLE);
        quaternion = OdometryColumns.QUATERNION.stream().map(table::findColumn).toList();
        List<Quantity> lengths = z == null ? List.of(x, y) : List.of(x, y, z);
        if (lengths.stream().anyMatch(Quantity::isImperial) && lengths.stream().anyMatch(axis -> axis.unit() == null)) {
            throw table.headerError("only some of the coordinates name their unit; name it for each, as in x_ft,y_ft");
        }
    }

    /** Null if the row has none. Its yaw is 0 if the file {@link #hasHeadings has no headings}. */
    @Nullable
    Pose in(Row row) {
        if (row.isMissing(x.column()) && row.isMissing(y.column()) && (yaw == null || row.isMissing(yaw.column()))) {
            return null;
        }
        return new Pose(x.in(row), y.in(row), z == null || row.isMissing(z.column()) ? 0 : z.in(row), heading(row));
    }

    boolean statesLengthUnit() {
        return x.unit() != null && y.unit() != null;
    }

    boolean mayBeInDegrees() {
        return yaw != null && yaw.unit() == null;
    }

    boolean hasHeights() {
        return z != null;
    }

    boolean hasHeadings() {
        return yaw != null
                || (quaternion.get(2).isPresent() && quaternion.get(3).isPresent());
    }

    private double heading(Row row) {
        if (yaw != null || !hasHeadings()) {
            return yaw == null ? 0 : yaw.in(row);
        }
        double[] q = quaternion.stream()
                .mapToDouble(part -> part.isEmpty() ? 0 : new Quantity(part.getAsInt(), null).in(row))
                .toArray();
        // Where the rotation takes the x axis, seen from above. The quaternion's length cancels.
        return Math.atan2(2 * (q[3] * q[2] + q[0] * q[1]), q[3] * q[3] + q[0] * q[0] - q[1] * q[1] - q[2] * q[2]);
    }

    private static @Nullable Quantity optional(Table table, Column wanted, Unit.Kind kind) {
        return table.findColumn(wanted).isPresent() ? quantity(table, wanted, kind) : null;
    }

    private static Quantity quantity(Table table, Column wanted, Unit.Kind kind) {
        int column = table.column(wanted);
        Unit unit = table.heading(column).unit();
        if (unit != null && unit.kind() != kind) {
            throw table.headerError("column " + table.columns().get(column) + " is in the wrong kind of unit; give "
                    + (kind == Unit.Kind.LENGTH ? "metres" : "radians"));
        }
        return new Quantity(column, unit);
    }
}
