package org.omnibat.device.table;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.TextFile;

/**
 * A CSV file as people save it: in any common encoding, with any common separator and decimal mark, and with titles,
 * comments and blank rows. Columns are found by name in any letter case, and counted from 0.
 */
public final class Table {
    private static final int MAX_MEGABYTES = 8;

    /** Four hours of a ROS export with its covariances, at 50 rows a second. */
    private static final int MAX_MEGABYTES_IN_PARTS = 1_000;

    /** With the text itself, this many still fit the heap. */
    private static final int MAX_CELLS = 500_000;

    private static final Pattern UNIT_IN_TITLE = Pattern.compile("(?i)(?:\\bin |\\bunits?\\W+|[(\\[])(\\p{L}+)");

    private final String source;
    private final Header header;
    private final String title;
    private final List<Row> rows = new ArrayList<>();
    private final boolean endsMidLine;
    private final Numbers numbers;
    private int nextRow;
    private int cellCount;

    /** Reads the rows below the first line that names all the {@code required} columns. */
    public static Table read(Path file, String... required) {
        return read(file, Stream.of(required).map(Column::named).toList());
    }

    public static Table read(Path file, List<Column> required) {
        return first(TextFile.read(file, MAX_MEGABYTES), file, required, cells -> List.of());
    }

    /**
     * Reads a file that may not fit the heap, as a series of tables with the same header.
     *
     * @param implied for a file with no header, the names that the cells of a row imply, or none
     */
    public static void readInParts(
            Path file, List<Column> required, UnaryOperator<List<String>> implied, Consumer<Table> parts) {
        TextFile.readInParts(file, MAX_MEGABYTES_IN_PARTS, new Consumer<>() {
            private @Nullable Table latest;

            @Override
            public void accept(String text) {
                Table part = latest == null ? first(text, file, required, implied) : latest.followedBy(text);
                latest = part;
                parts.accept(part);
            }
        });
    }

    private static Table first(String text, Path file, List<Column> required, UnaryOperator<List<String>> implied) {
        Header header = Header.find(text, file.toString(), required, implied);
        String title = text.lines().limit(header.row() - 1L).collect(Collectors.joining("\n"));
        return new Table(
                file.toString(), header, title, new Numbers(), text.substring(header.end()), header.firstRow());
    }

    private Table followedBy(String body) {
        return new Table(source, header, title, numbers, body, nextRow);
    }

    private Table(String source, Header header, String title, Numbers numbers, String body, int firstRow) {
        this.source = source;
        this.header = header;
        this.title = title;
        this.numbers = numbers;
        this.endsMidLine = !body.isEmpty() && !body.endsWith("\n");
        this.nextRow = firstRow;
        header.separator().split(body, firstRow, source, this::add);
    }

    /** A title such as "Distances in feet" is too loose to convert by, and too plain to pass over. */
    public void warnOfUnitInTitle(boolean columnsStateUnit, Consumer<String> warnings) {
        UNIT_IN_TITLE
                .matcher(columnsStateUnit ? "" : title)
                .results()
                .map(match -> match.group(1))
                .filter(word -> Unit.spelt(word)
                        .filter(unit -> unit.kind() == Unit.Kind.LENGTH && unit != Unit.METRE)
                        .isPresent())
                .findFirst()
                .ifPresent(word -> warnings.accept(source + ": the title speaks of " + word
                        + ", but the columns name no unit and are read as metres; if that is wrong, add (" + word
                        + ") to their names"));
    }

    /** The names in the header, as written. An unnamed column, such as a data frame's index, has an empty one. */
    public List<String> columns() {
        return header.names();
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
        return column(Column.named(name));
    }

    public int column(Column wanted) {
        return findColumn(wanted).orElseThrow(() -> error("no column is named " + InputException.quote(wanted.name())));
    }

    public OptionalInt findColumn(Column wanted) {
        int[] found = wanted.findIn(header.headings());
        if (found.length > 1) {
            throw error("two columns are named " + InputException.quote(wanted.name()) + "; rename one");
        }
        return IntStream.of(found).findFirst();
    }

    /** A column's name and unit; the unit may also come from a row of units below the header. */
    public Heading heading(int column) {
        return header.headings().get(column);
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
        return error(header.row(), ": " + complaint);
    }

    InputException error(int row, String complaint) {
        return new InputException(source + ", row " + row + complaint);
    }

    Numbers numbers() {
        return numbers;
    }

    private void add(int number, List<String> cells) {
        nextRow = number + 1;
        cellCount += cells.size();
        if (cellCount > MAX_CELLS) {
            throw error("more than the limit of " + MAX_CELLS + " cells");
        }
        boolean blank = cells.stream().allMatch(String::isEmpty);
        if (!blank && !cells.get(0).startsWith("#") && !cells.equals(columns())) {
            rows.add(new Row(this, number, cells));
            numbers.learnFrom(cells);
        }
    }
}
