package org.omnibat.tools.solve;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.omnibat.config.InputException;
import org.omnibat.device.table.Column;
import org.omnibat.device.table.Row;
import org.omnibat.device.table.Table;
import org.omnibat.slam.ranges.DistanceMatrix;
import org.omnibat.slam.ranges.TooFewDistancesException;

/** A CSV file of distances: a row for each waypoint, and either a column for each wall or any number of ranges. */
public final class DistanceFile {
    private static final Column PING = Column.named(
            "ping",
            "(ping|(way)?point|position).(id|no|number|name)?",
            "pos|pt|location|station|spot|place",
            "name|label",
            "id|no|index");

    private static final Pattern SUMMARY = Pattern.compile("(?i)((grand )?totals?|sum|mean|average|median):?");

    private final Path path;
    private final Table table;
    private final List<Row> rows;
    private final int ping;
    private final List<String> ids = new ArrayList<>();
    private final WallColumns walls;
    private final List<Integer> columns;

    public DistanceFile(Path path, Consumer<String> warnings) {
        this.path = path;
        table = Table.read(path, List.of(PING));
        ping = table.column(PING);
        rows = waypointRows(warnings);
        readIds();
        walls = new WallColumns(table, ping, warning -> warnings.accept(path + ": " + warning));
        columns = walls.indices();
        table.warnOfUnitInTitle(walls.anyStatesUnit(), warnings);
    }

    private List<Row> waypointRows(Consumer<String> warnings) {
        List<Row> kept = new ArrayList<>();
        for (Row row : table.rows()) {
            if (SUMMARY.matcher(row.text(ping)).matches()) {
                warnings.accept(path + ", row " + row.position() + ": " + InputException.quote(row.text(ping))
                        + " is taken for a summary, and left out");
            } else {
                kept.add(row);
            }
        }
        if (kept.isEmpty()) {
            throw table.headerError("too few distances: no row follows the header");
        }
        return kept;
    }

    private void readIds() {
        Map<String, Integer> seen = new HashMap<>();
        for (Row row : rows) {
            String id = row.text(ping);
            Integer earlier = seen.put(id, row.position());
            if (id.isEmpty()) {
                throw row.error(ping, "the waypoint has no id");
            }
            if (earlier != null) {
                throw row.error(
                        ping, InputException.quote(id) + " is in row " + earlier + " too; rename or remove one");
            }
            ids.add(id);
        }
    }

    public List<String> ids() {
        return ids;
    }

    public DistanceMatrix labelled() {
        if (table.findColumn(Column.named("ranges")).isPresent()) {
            throw table.error("a column named ranges names no wall; add --unlabelled");
        }
        Lengths.requireMetresUnlessStated(table, columns);
        double[] units = columns.stream()
                .mapToDouble(column -> Lengths.metresPerUnit(table, column))
                .toArray();
        double[][] metres = new double[rows.size()][units.length];
        for (int k = 0; k < metres.length; k++) {
            Row row = rows.get(k);
            row.requireHeaderWidth();
            requireNamed(row);
            Arrays.setAll(metres[k], wall -> Lengths.metres(row, columns.get(wall), units[wall]));
        }
        return explained(() -> new DistanceMatrix(ids, walls.ids(), metres));
    }

    /** The id of the wall that a person named. */
    public String wall(String typed) {
        return walls.find(typed)
                .orElseThrow(() -> table.headerError("no column is named " + InputException.quote(typed)
                        + "; the walls are " + String.join(", ", walls.ids())));
    }

    /** An unnamed column before the ids is a data frame's index. After them, a number in one has lost its wall. */
    private void requireNamed(Row row) {
        for (int column = ping + 1; column < table.columns().size(); column++) {
            if (table.columns().get(column).isEmpty() && row.isNumber(column)) {
                throw row.error(column, "the header gives this column no wall's name");
            }
        }
    }

    /** Each row's ranges, which may run on past the end of the header. */
    public List<double[]> unlabelled() {
        if (columns.isEmpty()) {
            throw table.error("no column holds ranges; the header should be ping,ranges");
        }
        Lengths.requireMetresUnlessStated(table, columns.subList(0, 1));
        double unit = Lengths.metresPerUnit(table, columns.get(0));
        IntPredicate overflow = column -> column > columns.get(0)
                && (column >= table.columns().size()
                        || table.columns().get(column).isEmpty());
        return rows.stream()
                .map(row -> IntStream.range(0, row.size())
                        .filter(overflow.or(columns::contains))
                        .mapToDouble(column -> Lengths.metres(row, column, unit))
                        .filter(metres -> !Double.isNaN(metres))
                        .toArray())
                .toList();
    }

    /** Runs {@code work}, and adds to the library's complaints where in this file their cause lies. */
    public <T> T explained(Supplier<T> work) {
        try {
            return work.get();
        } catch (TooFewDistancesException tooFew) {
            throw located(tooFew);
        } catch (IllegalArgumentException wrong) {
            throw new InputException(path + ": " + wrong.getMessage());
        }
    }

    /** Points at the first cell that could have held one of the missing distances. */
    private InputException located(TooFewDistancesException tooFew) {
        String complaint = String.valueOf(tooFew.getMessage());
        List<Integer> suspects =
                tooFew.wall().isPresent() ? List.of(columns.get(tooFew.wall().getAsInt())) : columns;
        for (Row row : rows) {
            for (int column : suspects) {
                if (row.isMissing(column)) {
                    return row.error(column, complaint);
                }
            }
        }
        return suspects.isEmpty()
                ? table.headerError(complaint)
                : rows.get(rows.size() - 1).error(suspects.get(suspects.size() - 1), complaint);
    }

    /** A matrix as a file that this class reads back. */
    public static String text(DistanceMatrix matrix) {
        StringBuilder text = new StringBuilder(PING.name());
        matrix.wallIds().forEach(wall -> text.append(',').append(cell(wall)));
        for (int row = 0; row < matrix.waypointIds().size(); row++) {
            text.append('\n').append(cell(matrix.waypointIds().get(row)));
            for (int wall = 0; wall < matrix.wallIds().size(); wall++) {
                // Behind a wall, as in a room that is not convex, there is no distance to it.
                double metres = matrix.get(row, wall);
                text.append(metres >= 0 ? String.format(Locale.ROOT, ",%.9f", metres) : ",");
            }
        }
        return text.append('\n').toString();
    }

    /** Quoted where CSV needs it, and kept from being a spreadsheet's formula. */
    private static String cell(String id) {
        String inert = id.matches("(?s)[=+@-].*") && !id.matches("[+-][\\d.]+") ? "'" + id : id;
        return inert.matches("[\\p{L}\\p{N}_.'-]+") ? inert : '"' + inert.replace("\"", "\"\"") + '"';
    }
}
