package org.omnibat.device.survey;

import java.util.Comparator;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

/** Compares the names of recordings as people do. */
final class Names {
    /** Puts ping-2 before ping-10, in any letter case. */
    static final Comparator<String> NATURAL_ORDER =
            ((Comparator<String>) Names::compareNaturally).thenComparing(Comparator.naturalOrder());

    private static final Pattern SUFFIX = Pattern.compile("(?i)\\.(wav|flac)$");
    private static final Pattern LAST_NUMBER = Pattern.compile("(?<!\\d)\\d++$");

    /** A data frame turns whole numbers into 1.0, 2.0 and so on. */
    private static final Pattern WHOLE_DECIMAL = Pattern.compile("^(\\d++)[.,]0++$");

    private static final Pattern LEADING_ZEROS = Pattern.compile("(?<!\\d)0+(?=\\d)");

    private Names() {}

    static boolean isSound(String name) {
        return SUFFIX.matcher(name).find();
    }

    static String withoutSuffix(String name) {
        return SUFFIX.matcher(name).replaceFirst("");
    }

    /** The id of one of the pings in a recording. */
    static String numbered(String name, int index) {
        return String.format(Locale.ROOT, "%s-%03d", name, index);
    }

    /** What is left of an id after a person or a spreadsheet has retyped it. */
    static String loosely(String id) {
        String plain = WHOLE_DECIMAL.matcher(withoutSuffix(id).strip()).replaceFirst("$1");
        return LEADING_ZEROS.matcher(plain.toLowerCase(Locale.ROOT)).replaceAll("");
    }

    /** The number at the end of an id, without leading zeros. */
    static Optional<String> lastNumber(String id) {
        Matcher number = LAST_NUMBER.matcher(loosely(id));
        return number.find() ? Optional.of(number.group()) : Optional.empty();
    }

    private static int compareNaturally(String a, String b) {
        int i = 0;
        int j = 0;
        while (i < a.length() && j < b.length()) {
            i = skipLeadingZeros(a, i);
            j = skipLeadingZeros(b, j);
            int lengthA = digitsFrom(a, i);
            int lengthB = digitsFrom(b, j);
            boolean numbers = lengthA > 0 && lengthB > 0;
            if (numbers && lengthA != lengthB) {
                return lengthA - lengthB;
            }
            for (int left = numbers ? lengthA : 1; left > 0; left--) {
                int order = Character.toLowerCase(a.charAt(i++)) - Character.toLowerCase(b.charAt(j++));
                if (order != 0) {
                    return order;
                }
            }
        }
        return (a.length() - i) - (b.length() - j);
    }

    private static int skipLeadingZeros(String text, int from) {
        int lastDigit = from + digitsFrom(text, from) - 1;
        int at = from;
        while (at < lastDigit && text.charAt(at) == '0') {
            at++;
        }
        return at;
    }

    private static int digitsFrom(String text, int from) {
        int end = from;
        while (end < text.length() && text.charAt(end) >= '0' && text.charAt(end) <= '9') {
            end++;
        }
        return end - from;
    }
}
