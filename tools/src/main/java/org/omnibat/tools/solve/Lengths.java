package org.omnibat.tools.solve;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import org.omnibat.config.InputException;
import org.omnibat.device.table.Numbers;
import org.omnibat.device.table.Row;
import org.omnibat.device.table.Table;
import org.omnibat.device.table.Unit;
import org.omnibat.slam.ranges.DistanceMatrix;

/** Reads cells that hold lengths, in the unit that their column names. */
final class Lengths {
    /** In no building is the typical distance to a wall this many metres. */
    private static final double LARGEST_USUAL_METRES = 60;

    /** In centimetres a typical distance is a few hundred, and in millimetres a few thousand. */
    private static final double LEAST_USUAL_MILLIMETRES = 700;

    private Lengths() {}

    static Optional<Unit> unitOf(Table table, int column) {
        return Optional.ofNullable(table.heading(column).unit()).filter(unit -> unit.kind() == Unit.Kind.LENGTH);
    }

    static double metresPerUnit(Table table, int column) {
        return unitOf(table, column).map(Unit::size).orElse(1.0);
    }

    /** Refuses columns that name no unit and cannot well be in metres. The numbers cannot prove which unit it is. */
    static void requireMetresUnlessStated(Table table, List<Integer> columns) {
        List<Integer> bare = columns.stream()
                .filter(column -> unitOf(table, column).isEmpty())
                .toList();
        for (int column : bare) {
            String name = table.columns().get(column);
            if (columns.stream()
                    .anyMatch(other ->
                            unitOf(table, other).filter(Unit::isImperial).isPresent())) {
                throw table.headerError("column " + InputException.quote(name) + " names no unit, while another is not"
                        + " metric; name the unit of each, as in \"" + name + " (ft)\" or \"" + name + " (m)\"");
            }
        }
        double[] values = table.rows().stream()
                .flatMapToDouble(row -> bare.stream().mapToDouble(column -> Numbers.parse(row.text(column))))
                .filter(Double::isFinite)
                .toArray();
        Arrays.sort(values);
        double usual = values.length == 0 ? 0 : values[values.length / 2];
        if (usual > LARGEST_USUAL_METRES) {
            boolean fine = usual > LEAST_USUAL_MILLIMETRES;
            throw table.error(String.format(
                    Locale.ROOT,
                    "distances of about %.0f look like %s, not metres; name the unit in each column's heading, as in"
                            + " \"%s (%s)\", or (m) if they are metres",
                    usual,
                    fine ? "millimetres" : "centimetres or inches",
                    table.columns().get(bare.get(0)),
                    fine ? "mm" : "cm"));
        }
    }

    /** NaN for an empty cell. */
    static double metres(Row row, int column, double metresPerUnit) {
        double metres = row.optionalNumber(column).orElse(Double.NaN) * metresPerUnit;
        if (metres < 0) {
            throw row.error(
                    column,
                    InputException.quote(row.text(column))
                            + " is negative, but a distance cannot be; leave the cell empty if it was not measured");
        }
        if (metres > DistanceMatrix.MOST_METRES) {
            throw row.error(column, InputException.quote(row.text(column)) + " is too large for a distance in metres");
        }
        return metres;
    }
}
