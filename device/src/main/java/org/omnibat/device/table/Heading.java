package org.omnibat.device.table;

import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** A column's name taken apart: {@code X (mm)} is the quantity "x" in the unit "mm". */
record Heading(String quantity, String unit) {
    private static final Pattern WITH_UNIT =
            Pattern.compile("(.*?[^ _/(\\[])[ _/(\\[]+(m|cm|mm|rad|radians|deg|degrees|°|s|ms|us|ns)[)\\]]?");

    static Heading of(String name) {
        String lower = name.toLowerCase(Locale.ROOT);
        Matcher parts = WITH_UNIT.matcher(lower);
        return parts.matches() ? new Heading(parts.group(1), parts.group(2)) : new Heading(lower, "");
    }

    boolean is(String name) {
        return quantity.equalsIgnoreCase(name);
    }
}
