package org.omnibat.device.table;

import java.util.BitSet;
import java.util.List;
import java.util.regex.Pattern;

/** Reads the numbers of one table, which may have decimal points or decimal commas. */
public final class Numbers {
    private static final Pattern PLAIN = Pattern.compile("[-+]?(\\d++([.,]\\d*+)?|[.,]\\d++)([eE][-+]?\\d++)?");
    private static final Pattern GROUPED = Pattern.compile(
            "[-+]?[1-9]\\d{0,2}((,\\d{3}){1,5}\\.\\d++|(\\.\\d{3}){1,5},\\d++|([ '’]\\d{3}){1,5}([.,]\\d++)?)");
    private static final Pattern PERHAPS_GROUPED = Pattern.compile("[-+]?[1-9]\\d{0,2}[.,]\\d{3}");

    private final BitSet columnsWithPoints = new BitSet();
    private final BitSet columnsWithCommas = new BitSet();

    Numbers() {}

    public static boolean isNumber(String cell) {
        return Double.isFinite(parse(cell));
    }

    /** The cell's value, or NaN if it has none. */
    public static double parse(String cell) {
        String plain = inAscii(cell);
        if (!PLAIN.matcher(plain).matches()) {
            if (!GROUPED.matcher(plain).matches()) {
                return Double.NaN;
            }
            plain = plain.replaceAll("[ '’]|[.,](?=.*[.,])", "");
        }
        return Double.parseDouble(plain.replace(',', '.'));
    }

    /** Notes which decimal mark each column is certain to use. */
    void learnFrom(List<String> cells) {
        for (int column = 0; column < cells.size(); column++) {
            String cell = cells.get(column);
            int mark = Math.max(cell.lastIndexOf('.'), cell.lastIndexOf(','));
            if (mark >= 0) {
                BitSet columns = cell.charAt(mark) == '.' ? columnsWithPoints : columnsWithCommas;
                if (!columns.get(column) && isNumber(cell) && !perhapsGrouped(cell)) {
                    columns.set(column);
                }
            }
        }
    }

    /** Whether this is "1,234" among decimal points or "1.234" among decimal commas. */
    boolean isAmbiguous(String cell, int column) {
        return (inAscii(cell).contains(",") ? columnsWithPoints : columnsWithCommas).get(column)
                && perhapsGrouped(cell);
    }

    private static boolean perhapsGrouped(String cell) {
        return PERHAPS_GROUPED.matcher(inAscii(cell)).matches();
    }

    private static String inAscii(String cell) {
        return FullWidth.narrowed(cell).replace('\u2212', '-').replace('\u2013', '-');
    }
}
