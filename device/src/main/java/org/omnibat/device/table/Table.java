package org.omnibat.device.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.stream.IntStream;
import org.omnibat.config.InputException;
import org.omnibat.config.TextFile;

/**
 * A CSV file as people save it: in any common encoding, with any common separator and decimal mark, and with titles,
 * comments and blank rows. Columns are found by name in any letter case, and counted from 0.
 */
public final class Table {
    private static final int MAX_MEGABYTES = 8;

    /** With the text itself, this many still fit the heap. */
    private static final int MAX_CELLS = 500_000;

    private final String source;
    private final int headerRow;
    private final List<String> columns;
    private final List<Row> rows = new ArrayList<>();
    private final boolean endsMidLine;
    private final Numbers numbers = new Numbers();
    private int cellCount;

    /** Reads the rows below the first line that names all the {@code required} columns. */
    public static Table read(Path file, String... required) {
        return new Table(TextFile.read(file, MAX_MEGABYTES), file.toString(), List.of(required));
    }

    private Table(String text, String source, List<String> required) {
        Header header = Header.find(text, source, required);
        this.source = source;
        this.headerRow = header.row();
        this.columns = header.names();
        this.endsMidLine = !text.endsWith("\n");
        header.separator().split(text.substring(header.end()), header.row() + 1, source, this::add);
    }

    /** The names in the header, as written. An unnamed column, such as a data frame's index, has an empty one. */
    public List<String> columns() {
        return columns;
    }

    /** The rows that hold anything. */
    public List<Row> rows() {
        return List.copyOf(rows);
    }

    /** Whether the last line has no end, as when its writer was interrupted. */
    public boolean endsMidLine() {
        return endsMidLine;
    }

    public int column(String name) {
        return findColumn(name).orElseThrow(() -> error("no column is named " + InputException.quote(name)));
    }

    public OptionalInt findColumn(String name) {
        int[] found = IntStream.range(0, columns.size())
                .filter(column -> Heading.of(columns.get(column)).is(name))
                .toArray();
        if (found.length > 1) {
            throw error("two columns are named " + InputException.quote(name) + "; rename one");
        }
        return IntStream.of(found).findFirst();
    }

    /** The unit in a column's name, in lower case: "mm" for {@code x_mm}, {@code X (mm)} or {@code x [mm]}; or "". */
    public String unit(int column) {
        return Heading.of(columns.get(column)).unit();
    }

    /** Whether a column has words and no number at all: remarks, rather than measurements with a slip in them. */
    public boolean holdsRemarks(int column) {
        return rows.stream().anyMatch(row -> !row.isMissing(column))
                && rows.stream().noneMatch(row -> row.isNumber(column));
    }

    public InputException error(String complaint) {
        return new InputException(source + ": " + complaint);
    }

    public InputException headerError(String complaint) {
        return error(headerRow, ": " + complaint);
    }

    InputException error(int row, String complaint) {
        return new InputException(source + ", row " + row + complaint);
    }

    Numbers numbers() {
        return numbers;
    }

    private void add(int number, List<String> cells) {
        cellCount += cells.size();
        if (cellCount > MAX_CELLS) {
            throw error("more than the limit of " + MAX_CELLS + " cells");
        }
        boolean blank = cells.stream().allMatch(String::isEmpty);
        if (!blank && !cells.get(0).startsWith("#") && !cells.equals(columns)) {
            rows.add(new Row(this, number, cells));
            numbers.learnFrom(cells);
        }
    }
}
