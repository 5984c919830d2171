package org.omnibat.tools.solve;

import org.omnibat.config.InputException;
import org.omnibat.device.table.Row;
import org.omnibat.device.table.Table;
import org.omnibat.slam.ranges.DistanceMatrix;

/** Reads cells that hold lengths, in the unit that their column names. */
final class Lengths {
    private Lengths() {}

    static double metresPerUnit(Table table, int column) {
        return switch (table.unit(column)) {
            case "mm" -> 0.001;
            case "cm" -> 0.01;
            default -> 1;
        };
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
