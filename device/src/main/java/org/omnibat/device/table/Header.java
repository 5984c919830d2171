package org.omnibat.device.table;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.config.InputException;

/**
 * The line that names a table's columns, with the row of units below it if there is one.
 *
 * @param row its number, counted from 1
 * @param firstRow the number of the row at which the table's body starts
 * @param end where in the text that row starts
 */
record Header(List<String> names, List<Heading> headings, Separator separator, int row, int firstRow, int end) {
    /** Titles and remarks above a table run to a few lines; searching no further refuses a wrong file quickly. */
    private static final int LAST_ROW = 100;

    private static final int MAX_CHARACTERS = 20_000;

    private static final Pattern BLANK_LINE = Pattern.compile("[\\s,;|\"]*");
    private static final Pattern NO_UNIT = Pattern.compile("[(\\[]?[-–—:=]*[)\\]]?");

    private record Line(String text, int row, int start, int end) {}

    /** Columns' own names are tried on every line before their others are, since a title may hold one of those. */
    static Header find(String text, String source, List<Column> required, UnaryOperator<List<String>> implied) {
        List<Line> lines = firstLines(text);
        List<Column> strict = required.stream().map(Column::byOwnNameOnly).toList();
        return candidates(lines)
                .filter(header -> header.missing(strict).isEmpty() && !header.isProse(lines))
                .findFirst()
                .or(() -> candidates(lines)
                        .filter(header -> header.missing(required).isEmpty() && header.standsAboveNumbers(lines))
                        .findFirst())
                .or(() -> impliedBy(lines, implied))
                .orElseThrow(() -> refusal(text, source, lines, required));
    }

    private static List<Line> firstLines(String text) {
        List<Line> lines = new ArrayList<>();
        for (int row = 1, start = 0; row <= LAST_ROW + 2 && start < text.length(); row++) {
            int lineEnd = text.indexOf('\n', start);
            int end = lineEnd < 0 ? text.length() : lineEnd + 1;
            lines.add(new Line(end - start > MAX_CHARACTERS ? "" : text.substring(start, end), row, start, end));
            start = end;
        }
        return lines;
    }

    private static Stream<Header> candidates(List<Line> lines) {
        return lines.stream()
                .limit(LAST_ROW)
                .flatMap(line -> Stream.of(Separator.values()).flatMap(separator -> at(line, separator, lines)));
    }

    private static Stream<Header> at(Line line, Separator separator, List<Line> lines) {
        // NumPy's savetxt writes the header as a comment.
        List<String> names = separator.cellsOf(line.text().replaceFirst("^# *", ""));
        if (names.size() < 2) {
            return Stream.empty();
        }
        List<Heading> headings = names.stream().map(Heading::of).toList();
        Optional<Line> below = filledFrom(line.row() + 1, lines).filter(next -> holdsUnits(next, separator));
        if (below.isPresent()) {
            List<String> units = separator.cellsOf(below.get().text());
            headings = IntStream.range(0, names.size())
                    .mapToObj(i -> Heading.of(names.get(i)).over(i < units.size() ? units.get(i) : ""))
                    .toList();
        }
        Line last = below.orElse(line);
        return Stream.of(new Header(names, headings, separator, line.row(), last.row() + 1, last.end()));
    }

    /** Only dashes and blanks, or units and no number. A waypoint with no values is neither. */
    private static boolean holdsUnits(Line line, Separator separator) {
        List<String> cells = separator.cellsOf(line.text());
        return cells.size() > 1
                && cells.stream().noneMatch(Numbers::isNumber)
                && (cells.stream().allMatch(NO_UNIT.asMatchPredicate())
                        || cells.stream().anyMatch(cell -> Heading.unitIn(cell).isPresent()));
    }

    private static Optional<Line> filledFrom(int row, List<Line> lines) {
        return lines.stream()
                .skip(row - 1L)
                .filter(line -> !BLANK_LINE.matcher(line.text()).matches()
                        && !line.text().startsWith("#"))
                .findFirst();
    }

    private static Optional<Header> impliedBy(List<Line> lines, UnaryOperator<List<String>> implied) {
        for (Line line : lines) {
            for (Separator separator : Separator.values()) {
                List<String> names = implied.apply(separator.cellsOf(line.text()));
                if (!names.isEmpty()) {
                    List<Heading> headings = names.stream().map(Heading::of).toList();
                    return Optional.of(new Header(names, headings, separator, line.row(), line.row(), line.start()));
                }
            }
        }
        return Optional.empty();
    }

    private static InputException refusal(String text, String source, List<Line> lines, List<Column> required) {
        List<Column> missing = candidates(lines)
                .map(header -> header.missing(required))
                .filter(columns -> !columns.isEmpty())
                .min(Comparator.comparingInt(List::size))
                .orElse(required);
        String cause = text.isBlank()
                ? "the file is empty"
                : "no header names the column "
                        + InputException.quote(missing.get(0).name());
        List<String> names = required.stream().map(Column::name).toList();
        return new InputException(source + ": " + cause + "; it needs a header row with " + String.join(",", names));
    }

    private List<Column> missing(List<Column> required) {
        return required.stream()
                .filter(column -> column.findIn(headings).length == 0)
                .toList();
    }

    /** A title such as "Ping distances, Monday" can name a column too, but no numbers stand right below it. */
    private boolean isProse(List<Line> lines) {
        boolean suspect =
                separator == Separator.SPACES || lines.get(row - 1).text().startsWith("#");
        return suspect && !standsAboveNumbers(lines);
    }

    private boolean standsAboveNumbers(List<Line> lines) {
        return filledFrom(firstRow, lines).stream()
                .flatMap(line -> separator.cellsOf(line.text()).stream())
                .anyMatch(Numbers::isNumber);
    }
}
