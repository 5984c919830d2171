package org.omnibat.device.table;

import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.LocalTime;
import java.time.ZoneOffset;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Reads ISO 8601 and the forms near it that loggers write. */
final class Times {
    private static final Pattern DATE_AND_TIME =
            Pattern.compile("(?i)(?:(?<year>\\d{4})[-/]?(?<month>\\d\\d)[-/]?(?<day>\\d\\d)[T _]|(?=\\d\\d?:\\d\\d:))"
                    + "(?<hour>\\d\\d?):?(?<minute>\\d\\d)(?::?(?<second>\\d\\d)(?:[.,](?<fraction>\\d{1,18}))?)?"
                    + " ?(?:Z|UTC|GMT|(?<zone>[-+]\\d\\d(?::?\\d\\d)?))?");

    private Times() {}

    /** Seconds since 1970, or since midnight if there is no date; NaN if it is no time. With no zone it is UTC. */
    static double parse(String cell) {
        Matcher parts = DATE_AND_TIME.matcher(cell);
        if (!parts.matches()) {
            return Double.NaN;
        }
        try {
            LocalDate date = parts.group("year") == null
                    ? LocalDate.EPOCH
                    : LocalDate.of(number(parts, "year"), number(parts, "month"), number(parts, "day"));
            LocalTime time = LocalTime.of(number(parts, "hour"), number(parts, "minute"), number(parts, "second"));
            ZoneOffset zone = ZoneOffset.of(Objects.requireNonNullElse(parts.group("zone"), "Z"));
            return date.toEpochSecond(time, zone) + Double.parseDouble("0." + digits(parts, "fraction"));
        } catch (DateTimeException noSuchTime) {
            return Double.NaN;
        }
    }

    private static int number(Matcher parts, String name) {
        return Integer.parseInt(digits(parts, name));
    }

    private static String digits(Matcher parts, String name) {
        return Objects.requireNonNullElse(parts.group(name), "0");
    }
}
