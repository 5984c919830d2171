package org.omnibat.device.table;

import static org.omnibat.config.InputException.quote;

import java.util.List;
import java.util.Locale;
import java.util.OptionalDouble;
import java.util.Set;
import org.omnibat.config.InputException;

/** One row of a {@link Table}. Its errors name the file, the row and the column. */
public final class Row {
    /** How spreadsheets, R, pandas and people write that there is no value. */
    private static final Set<String> NO_VALUE = Set.of("", "-", "na", "n/a", "#n/a", "nan", "null", "none");

    private final Table table;
    private final int position;
    private final List<String> cells;

    Row(Table table, int position, List<String> cells) {
        this.table = table;
        this.position = position;
        this.cells = cells;
    }

    /** The row's number in the file, counted from 1 as a spreadsheet does. */
    public int position() {
        return position;
    }

    /** How many cells it has, which need not be as many as the header has. */
    public int size() {
        return cells.size();
    }

    /** A cell's trimmed text; empty past the row's end. */
    public String text(int column) {
        return column < cells.size() ? cells.get(column) : "";
    }

    public boolean isMissing(int column) {
        return NO_VALUE.contains(text(column).toLowerCase(Locale.ROOT));
    }

    public boolean isNumber(int column) {
        return Numbers.isNumber(text(column));
    }

    /** A finite number. */
    public double number(int column) {
        return optionalNumber(column).orElseThrow(() -> error(column, "a number is missing"));
    }

    public OptionalDouble optionalNumber(int column) {
        if (isMissing(column)) {
            return OptionalDouble.empty();
        }
        String cell = text(column);
        double value = Numbers.parse(cell);
        if (!Double.isFinite(value)) {
            throw error(column, quote(cell) + " is not a number; write it plainly, such as -1.25");
        }
        if (table.numbers().isAmbiguous(cell, column)) {
            throw error(column, quote(cell) + " may hold a thousands separator; use one decimal mark and no other");
        }
        return OptionalDouble.of(value);
    }

    /** A date and time, or a time of day, in seconds; empty if the cell holds neither. */
    public OptionalDouble clockTime(int column) {
        double seconds = Times.parse(text(column));
        return Double.isNaN(seconds) ? OptionalDouble.empty() : OptionalDouble.of(seconds);
    }

    /** Refuses a row that does not line up with the header. Empty cells and unnamed columns at the end do not count. */
    public void requireHeaderWidth() {
        int named = filled(table.columns());
        if (cells.size() < named) {
            throw error(
                    cells.size(),
                    "the row ends after " + cells.size() + " of " + named
                            + " cells; leave a cell empty where its value is missing");
        }
        if (filled(cells) > table.columns().size()) {
            throw error(
                    table.columns().size(),
                    "the row has " + filled(cells) + " cells but the header has " + named
                            + "; decimal commas need semicolons between the cells");
        }
    }

    public InputException error(int column, String complaint) {
        List<String> names = table.columns();
        String name = column < names.size() && !names.get(column).isEmpty() ? " (" + names.get(column) + ")" : "";
        return table.error(position, ", column " + (column + 1) + name + ": " + complaint);
    }

    private static int filled(List<String> cells) {
        int count = cells.size();
        while (count > 0 && cells.get(count - 1).isEmpty()) {
            count--;
        }
        return count;
    }
}
