package org.omnibat.device.table;

import com.fasterxml.jackson.core.JsonToken;
import com.fasterxml.jackson.dataformat.csv.CsvFactory;
import com.fasterxml.jackson.dataformat.csv.CsvParser;
import com.fasterxml.jackson.dataformat.csv.CsvSchema;
import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import org.omnibat.config.InputException;

/** What stands between cells, in the order in which they are tried on a header. */
enum Separator {
    TAB('\t'),
    SEMICOLON(';'),
    COMMA(','),
    BAR('|'),
    SPACES(' ');

    private static final CsvFactory FACTORY = new CsvFactory().enable(CsvParser.Feature.TRIM_SPACES);
    private static final int MAX_COLUMNS = 2_000;

    private final char mark;

    Separator(char mark) {
        this.mark = mark;
    }

    /** The cells of one line, or none if it is not CSV. */
    List<String> cellsOf(String line) {
        List<String> all = new ArrayList<>();
        try {
            split(line, 1, "", (row, cells) -> all.addAll(cells));
            return List.copyOf(all);
        } catch (InputException prose) {
            return List.of();
        }
    }

    /** Hands over each row's number and trimmed cells. */
    void split(String text, int firstRow, String source, BiConsumer<Integer, List<String>> rows) {
        int row = firstRow;
        try (CsvParser parser = FACTORY.createParser(this == SPACES ? singleSpaced(text) : text)) {
            parser.setSchema(CsvSchema.emptySchema().withColumnSeparator(mark));
            for (; parser.nextToken() == JsonToken.START_ARRAY; row++) {
                List<String> cells = new ArrayList<>();
                while (parser.nextToken() == JsonToken.VALUE_STRING && cells.size() <= MAX_COLUMNS) {
                    cells.add(parser.getText().strip());
                }
                if (cells.size() > MAX_COLUMNS) {
                    throw new InputException(
                            source + ", row " + row + ": more than the limit of " + MAX_COLUMNS + " columns");
                }
                rows.accept(row, List.copyOf(cells));
            }
        } catch (IOException malformed) {
            throw new InputException(source + ", row " + row + ": a quote is misplaced or never closed", malformed);
        }
    }

    private static String singleSpaced(String text) {
        return text.replaceAll("[ \t]+", " ").replaceAll("(?m)^ | $", "");
    }
}
