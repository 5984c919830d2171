package org.omnibat.device.survey;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.OptionalInt;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.table.Row;
import org.omnibat.device.table.Table;
import org.omnibat.slam.Pose;

/** Reads the rows of {@code odometry.csv}, in the units that its header names. */
final class OdometryFile {
    private static final double DEGREE = Math.toRadians(1);
    private static final Map<String, Double> METRES = Map.of("", 1.0, "m", 1.0, "cm", 0.01, "mm", 0.001);
    private static final Map<String, Double> RADIANS =
            Map.of("", 1.0, "rad", 1.0, "radians", 1.0, "deg", DEGREE, "degrees", DEGREE, "°", DEGREE);
    private static final Map<String, Double> SECONDS = Map.of("", 1.0, "s", 1.0, "ms", 1e-3, "us", 1e-6, "ns", 1e-9);

    /** Beyond any coordinate on Earth, even in millimetres, yet far from overflow. */
    private static final double LARGEST_VALUE = 1e11;

    private final Table table;
    private final int ping;
    private final Quantity x;
    private final Quantity y;
    private final @Nullable Quantity z;
    private final Quantity yaw;
    private final OptionalInt time;

    record Entry(
            String id,
            int row,
            @Nullable Pose pose,
            @Nullable Double time) {}

    private record Quantity(int column, double factor, boolean unitIsStated) {
        double in(Row row) {
            double value = row.number(column);
            if (Math.abs(value) > LARGEST_VALUE) {
                throw row.error(column, "the number is too large");
            }
            return factor * value;
        }
    }

    OdometryFile(Path file) {
        table = Table.read(file, "ping", "x", "y", "yaw");
        ping = table.column("ping");
        x = quantity("x", METRES);
        y = quantity("y", METRES);
        z = table.findColumn("z").isPresent() ? quantity("z", METRES) : null;
        yaw = quantity("yaw", RADIANS);
        time = table.findColumn("time");
    }

    /** A bad row costs only its own ping's odometry; when most are bad, the file as a whole is wrong. */
    List<Entry> entries(Consumer<String> warnings) {
        List<Row> rows = table.rows();
        List<Entry> entries = new ArrayList<>();
        String firstFault = "";
        for (Row row : rows) {
            try {
                row.requireHeaderWidth();
                entries.add(new Entry(row.text(ping), row.position(), pose(row), time(row)));
            } catch (InputException fault) {
                firstFault = firstFault.isEmpty() ? String.valueOf(fault.getMessage()) : firstFault;
            }
        }
        int faults = rows.size() - entries.size();
        int torn = table.endsMidLine() ? 1 : 0;
        if (faults - torn > entries.size()) {
            throw new InputException(firstFault);
        }
        if (faults > 0) {
            warnings.accept(
                    firstFault + "; " + (faults == 1 ? "that row is" : faults + " such rows are") + " left out");
        }
        return entries;
    }

    boolean statesLengthUnit() {
        return x.unitIsStated() && y.unitIsStated();
    }

    boolean statesAngleUnit() {
        return yaw.unitIsStated();
    }

    boolean hasHeights() {
        return z != null;
    }

    private Quantity quantity(String name, Map<String, Double> units) {
        int column = table.column(name);
        String unit = table.unit(column);
        Double factor = units.get(unit);
        if (factor == null) {
            throw table.error("column " + name + " cannot be in " + unit + "; give metres and radians");
        }
        return new Quantity(column, factor, !unit.isEmpty());
    }

    private @Nullable Pose pose(Row row) {
        if (row.isMissing(x.column()) && row.isMissing(y.column()) && row.isMissing(yaw.column())) {
            return null;
        }
        return new Pose(x.in(row), y.in(row), z == null || row.isMissing(z.column()) ? 0 : z.in(row), yaw.in(row));
    }

    /** People's own time columns may hold dates or clock times, which are of no use but do no harm. */
    private @Nullable Double time(Row row) {
        if (time.isEmpty() || !row.isNumber(time.getAsInt())) {
            return null;
        }
        return row.number(time.getAsInt()) * SECONDS.getOrDefault(table.unit(time.getAsInt()), 1.0);
    }
}
