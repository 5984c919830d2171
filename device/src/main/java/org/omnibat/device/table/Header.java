package org.omnibat.device.table;

import java.util.List;
import org.omnibat.config.InputException;

/**
 * The line that names a table's columns.
 *
 * @param row its number, counted from 1
 * @param end where in the text the next line starts
 */
record Header(List<String> names, Separator separator, int row, int end) {
    /** Titles and remarks above a table run to a few lines; searching no further refuses a wrong file quickly. */
    private static final int LAST_ROW = 100;

    private static final int MAX_CHARACTERS = 20_000;

    static Header find(String text, String source, List<String> required) {
        List<String> leastMissing = required;
        int start = 0;
        for (int row = 1; row <= LAST_ROW && start < text.length(); row++) {
            int lineEnd = text.indexOf('\n', start);
            int end = lineEnd < 0 ? text.length() : lineEnd + 1;
            String line = end - start > MAX_CHARACTERS ? "" : text.substring(start, end);
            for (Separator separator : Separator.values()) {
                // NumPy's savetxt writes the header as a comment.
                List<String> names = separator.cellsOf(line.replaceFirst("^# *", ""));
                List<String> missing = missing(required, names);
                if (missing.isEmpty() && names.size() > 1 && !isProse(line, separator, text, end)) {
                    return new Header(names, separator, row, end);
                }
                if (!missing.isEmpty() && missing.size() < leastMissing.size()) {
                    leastMissing = missing;
                }
            }
            start = end;
        }
        String cause = text.isBlank()
                ? "the file is empty"
                : "no header names the column " + InputException.quote(leastMissing.get(0));
        throw new InputException(source + ": " + cause + "; it needs a header row with " + String.join(",", required));
    }

    private static List<String> missing(List<String> required, List<String> names) {
        return required.stream()
                .filter(wanted ->
                        names.stream().noneMatch(name -> Heading.of(name).is(wanted)))
                .toList();
    }

    /** A title such as "Ping distances, Monday" can name a column too, but no numbers stand right below it. */
    private static boolean isProse(String line, Separator separator, String text, int end) {
        if (separator != Separator.SPACES && !line.startsWith("#")) {
            return false;
        }
        String below = text.substring(end, Math.min(text.length(), end + MAX_CHARACTERS))
                .strip()
                .lines()
                .findFirst()
                .orElse("");
        return separator.cellsOf(below).stream().noneMatch(Numbers::isNumber);
    }
}
