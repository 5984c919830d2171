package org.omnibat.tools.solve;

import static org.omnibat.config.InputException.quote;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Consumer;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.omnibat.device.table.Heading;
import org.omnibat.device.table.Row;
import org.omnibat.device.table.Table;
import org.omnibat.device.table.Unit;

/** Which columns of a table hold distances, and the ids of their walls. */
final class WallColumns {
    /** Columns that people keep beside their measurements, and that may hold numbers or nothing at all. */
    private static final Pattern NO_WALL = Pattern.compile(
            "(?i)(time(stamp)?|date(time)?|temp(erature)?|index|id|no|row|notes?|comments?|remarks?|unnamed:.*)([ _(\\[].*)?");

    /** {@code 1.2 ft}, {@code 5'3"}, or {@code ft} alone. */
    private static final Pattern NUMBER_AND_WORD = Pattern.compile("(?:[\\d.,]+ ?)?([^\\d.,\\s]+\\.?)(?: ?\\d.*)?");

    private static final Pattern REMARK = Pattern.compile("[(\\[][^(\\[]+[)\\]]$");

    private static final Pattern METRIC_SYMBOL = Pattern.compile("(?i) *[(\\[][cm]?m[)\\]]$");

    private final Table table;
    private final List<Integer> columns = new ArrayList<>();

    /** The warnings do not name the file. */
    WallColumns(Table table, int idColumn, Consumer<String> warnings) {
        this.table = table;
        for (int column = 0; column < table.columns().size(); column++) {
            String name = table.columns().get(column);
            if (column != idColumn && !name.isEmpty() && holdsDistances(column)) {
                columns.add(column);
            } else if (column != idColumn && !name.isEmpty()) {
                warnings.accept("column " + (column + 1) + " (" + name + ") holds no distances, and is left out");
            }
        }
        warnOfUnknownUnit(warnings);
    }

    List<Integer> indices() {
        return columns;
    }

    boolean anyStatesUnit() {
        return columns.stream().anyMatch(this::statesUnit);
    }

    /** A metric table keeps the ids that release 0.1.0 gave it, since programs and {@code --normal} name them. */
    List<String> ids() {
        boolean imperial = columns.stream()
                .flatMap(column -> Lengths.unitOf(table, column).stream())
                .anyMatch(Unit::isImperial);
        return imperial
                ? withoutUnits()
                : columns.stream()
                        .map(column -> METRIC_SYMBOL
                                .matcher(table.columns().get(column))
                                .replaceFirst(""))
                        .toList();
    }

    /** A suffix that only some headings have may be a part of the name, as in wall_m. */
    private List<String> withoutUnits() {
        long distinct = columns.stream()
                .map(table::heading)
                .map(Heading::quantity)
                .distinct()
                .count();
        boolean suffixesAreUnits = columns.stream().allMatch(this::statesUnit) && distinct == columns.size();
        return columns.stream()
                .map(column -> statesUnit(column)
                                && (suffixesAreUnits || table.heading(column).bracketed())
                        ? table.heading(column).quantity()
                        : table.columns().get(column))
                .toList();
    }

    /** The id of the wall that a person named, by its id or its whole heading. */
    Optional<String> find(String typed) {
        List<String> ids = ids();
        return new Ids(ids)
                .find(typed)
                .or(() -> IntStream.range(0, columns.size())
                        .filter(wall -> table.columns().get(columns.get(wall)).equalsIgnoreCase(typed))
                        .mapToObj(ids::get)
                        .findFirst());
    }

    private boolean statesUnit(int column) {
        return Lengths.unitOf(table, column).isPresent();
    }

    private boolean holdsDistances(int column) {
        // "wall_ns" may run from north to south, but "yaw_deg" and "delay (ms)" are no walls.
        Heading heading = table.heading(column);
        Unit unit = heading.unit();
        boolean otherQuantity = unit != null
                && unit.kind() != Unit.Kind.LENGTH
                && unit != Unit.SECOND
                && (heading.bracketed() || unit == Unit.DEGREE || unit == Unit.RADIAN);
        if (otherQuantity || NO_WALL.matcher(table.columns().get(column)).matches()) {
            return false;
        }
        if (!table.holdsRemarks(column)) {
            return true;
        }
        table.rows().forEach(row -> requireNoUnit(row, column));
        return false;
    }

    /** A column of "1.2 ft", or of "ft", says what the distances mean, and must not be left out as remarks. */
    private void requireNoUnit(Row row, int column) {
        Matcher cell = NUMBER_AND_WORD.matcher(row.text(column));
        boolean isLength = cell.matches()
                && Unit.spelt(cell.group(1))
                        .filter(unit -> unit.kind() == Unit.Kind.LENGTH)
                        .isPresent();
        if (isLength && (cell.start(1) > 0 || table.heading(column).quantity().matches("(?i)units?"))) {
            throw row.error(
                    column,
                    quote(row.text(column)) + " is not a number; name the unit in the heading of each"
                            + " wall's column, as in \"north (" + cell.group(1) + ")\", and nowhere else");
        }
    }

    /** The same remark in brackets after every name is most likely a unit. */
    private void warnOfUnknownUnit(Consumer<String> warnings) {
        List<String> remarks = columns.stream()
                .map(column -> REMARK.matcher(table.columns().get(column))
                        .results()
                        .map(MatchResult::group)
                        .findFirst()
                        .orElse(""))
                .distinct()
                .toList();
        if (!anyStatesUnit() && remarks.size() == 1 && !remarks.get(0).isEmpty()) {
            warnings.accept(
                    quote(remarks.get(0)) + " is no unit that omnibat knows, so the distances are read as metres;"
                            + " it knows m, cm, mm, ft, in and yd");
        }
    }
}
