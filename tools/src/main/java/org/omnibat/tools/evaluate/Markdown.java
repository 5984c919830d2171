package org.omnibat.tools.evaluate;

import java.util.List;
import java.util.Locale;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The parts of a report. Each is empty when it has nothing to show. */
final class Markdown {
    private Markdown() {}

    static String paragraphs(String... parts) {
        return Stream.of(parts).filter(part -> !part.isEmpty()).collect(Collectors.joining("\n\n"));
    }

    static <T> String table(List<String> headings, List<T> rows, Function<T, List<Object>> cells) {
        String head = row(headings) + "\n|---|" + "--:|".repeat(headings.size() - 1) + "\n";
        return rows.isEmpty()
                ? ""
                : head + rows.stream().map(cells).map(Markdown::row).collect(Collectors.joining("\n"));
    }

    static String list(String heading, Stream<Trial> trials, Function<Trial, String> text) {
        String lines = trials.map(trial -> trial.item() + text.apply(trial)).collect(Collectors.joining());
        return lines.isEmpty() ? "" : heading + ":\n" + lines;
    }

    static String millimetres(double metres) {
        return figure("%.1f mm", 1000 * metres);
    }

    static String percent(double share) {
        return figure("%.0f%%", 100 * share);
    }

    static String figure(String format, double value) {
        return Double.isNaN(value) ? "-" : String.format(Locale.ROOT, format, value);
    }

    private static String row(List<?> cells) {
        return cells.stream().map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |"));
    }
}
