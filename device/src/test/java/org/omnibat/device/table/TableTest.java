package org.omnibat.device.table;

import static java.util.stream.Collectors.joining;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.Function;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.config.InputException;

class TableTest {
    private final Random random = new Random(3);

    @TempDir
    Path folder;

    @Test
    void aTableReadsTheSameHoweverItWasSaved() throws IOException {
        for (int trial = 0; trial < 300; trial++) {
            List<Double> values = random.doubles(1 + random.nextInt(6), -2000, 2000)
                    .mapToObj(value -> Math.round(value * 1000) / 1000.0)
                    .toList();
            String text = savedAnyhow(values);
            Path file = Files.writeString(
                    folder.resolve("t.csv"),
                    text,
                    Charset.forName(pick("UTF-8", "UTF-16", "UTF-16LE", "windows-1252")));

            assertEquals(values, xs(Table.read(file, "ping", "x")), text);
        }
    }

    private String savedAnyhow(List<Double> values) {
        String separator = pick(",", ";", "\t", "|", ", ", " ; ", "   ");
        String mark = pick(".", ",");
        String quote = separator.contains(mark) ? "\"" : pick("", "\"");
        String end = pick("\n", "\r\n", "\r");
        List<Integer> order = new ArrayList<>(List.of(0, 1, 2));
        Collections.shuffle(order, random);
        Function<List<String>, String> line =
                cells -> order.stream().map(i -> quote + cells.get(i) + quote).collect(joining(separator)) + end;
        StringBuilder text = new StringBuilder(
                pick("", "Run of Monday" + end + end, "Ping and x in the \"hall" + end, "# ping, x, by tape" + end));
        text.append(line.apply(List.of(pick("ping", "PING"), pick("x", "X", "x_m"), "Büro")));
        for (double value : values) {
            text.append(line.apply(List.of("p", Double.toString(value).replace(".", mark), "fine")));
            text.append(pick("", "", end, separator + separator + end, "# a remark" + end));
        }
        return text.toString();
    }

    @Test
    void aDamagedTableIsReadOrRefusedInOneLine() throws IOException {
        String letters = ",;\t\"\n .-e#9x\0é";
        int refused = 0;
        for (int trial = 0; trial < 1_500; trial++) {
            StringBuilder text = new StringBuilder("ping,x,note\np0,1.5,a\n\"p1\",-2e3,\"b, c\"\np2,0.25,\n");
            for (int slips = 1 + random.nextInt(4); slips > 0; slips--) {
                int at = random.nextInt(text.length());
                text.replace(
                        at, at + random.nextInt(3), String.valueOf(letters.charAt(random.nextInt(letters.length()))));
            }
            try {
                assertTrue(xs(read(text.toString())).stream().allMatch(Double::isFinite));
            } catch (InputException refusal) {
                refused++;
                assertTrue(refusal.getMessage().matches(".*t\\.csv.+"), refusal.getMessage());
            }
        }
        assertTrue(refused > 500);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            ping,x/p0,1//p1,abc       | row 4, column 2 (x): "abc" is not a number
            title/ping,x/p0,1d        | row 3, column 2 (x): "1d" is not a number
            ping,x/p0,1e999           | is not a number
            ping,x/p0,NaN             | row 2, column 2 (x): a number is missing
            ping,x,y/p0,1             | row 2, column 3 (y): the row ends after 2 of 3 cells
            ping,x/p0,1,5             | decimal commas need semicolons
            ping;x/p0;0,25/p1;1.234   | row 3, column 2 (x): "1.234" may hold a thousands separator
            ping,x/p0,1/p1,"2         | row 3: a quote
            ping,x,X/p0,1,2           | two columns are named "x"
            ping,y/p0,1               | no header names the column "x"
            /                         | the file is empty
            """)
    void namesThePlaceAndTheCause(String lines, String expected) {
        String message = assertThrows(InputException.class, () -> xs(read(lines.replace('/', '\n'))))
                .getMessage();

        assertTrue(message.contains("t.csv") && message.contains(expected), message);
    }

    @Test
    void readsThousandsWhereTheyAreBeyondDoubt() throws IOException {
        assertEquals(
                List.of(1234.5, 5e6 + 0.25, -400_000.5, -1.5),
                xs(read("ping;x\na;1,234.5\nb;5.000.000,25\nc;-400 000,5\nd;−1,5\n")));
    }

    @Test
    void rowsMayBeRaggedForThoseWhoAllowIt() throws IOException {
        List<Row> rows = read("ping;x\np0;1,2;2,7;3\np1\n").rows();

        assertEquals(2.7, rows.get(0).number(2));
        assertEquals(List.of(4, 1), rows.stream().map(Row::size).toList());
    }

    @Test
    void tellsRemarksFromMeasurementsWithASlip() throws IOException {
        Table table = read("ping,x,note\np0,1,door open\np1,oops,\n");

        assertFalse(table.holdsRemarks(1));
        assertTrue(table.holdsRemarks(2));
    }

    @Test
    void refusesTablesPastTheLimits() {
        assertTrue(assertThrows(InputException.class, () -> read("ping,x\n" + "1,".repeat(5_000)))
                .getMessage()
                .contains("2000 columns"));
        assertTrue(assertThrows(InputException.class, () -> read("ping,x\n" + ",,,,,,,,,\n".repeat(50_001)))
                .getMessage()
                .contains("limit of"));
    }

    private Table read(String text) throws IOException {
        return Table.read(Files.writeString(folder.resolve("t.csv"), text), "ping", "x");
    }

    private static List<Double> xs(Table table) {
        table.rows().forEach(Row::requireHeaderWidth);
        int x = table.column("x");
        return table.rows().stream().map(row -> row.number(x)).toList();
    }

    private String pick(String... choices) {
        return choices[random.nextInt(choices.length)];
    }
}
