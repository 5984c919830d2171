package org.omnibat.tools.cli;

import static org.omnibat.config.InputException.quote;

import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.omnibat.device.table.Numbers;
import org.omnibat.device.table.Unit;
import picocli.CommandLine.ITypeConverter;
import picocli.CommandLine.TypeConversionException;

/** Reads the numbers in options as people type them. */
final class Quantities {
    private static final Pattern WITH_UNIT = Pattern.compile("(.*[\\d.]) *(\\D+)");

    /** A decimal comma is welcome, but this could be a thousand. */
    private static final Pattern PERHAPS_THOUSANDS = Pattern.compile("[-+]?[1-9]\\d{0,2},\\d{3}");

    private Quantities() {}

    static double number(String text) {
        if (!isNumber(text.strip())) {
            throw new TypeConversionException(quote(text) + " is not a plain number, such as 20 or 0.5");
        }
        return Numbers.parse(text.strip());
    }

    private static boolean isNumber(String text) {
        return Numbers.isNumber(text) && !PERHAPS_THOUSANDS.matcher(text).matches();
    }

    /** Gives metres, from a number of metres or one with its unit. */
    static final class Length implements ITypeConverter<Double> {
        @Override
        public Double convert(String text) {
            if (isNumber(text.strip())) {
                return number(text);
            }
            Matcher parts = WITH_UNIT.matcher(text.strip());
            Unit unit = parts.matches() && isNumber(parts.group(1))
                    ? Unit.spelt(parts.group(2)).orElse(null)
                    : null;
            if (unit == null || unit.kind() != Unit.Kind.LENGTH) {
                throw new TypeConversionException(
                        quote(text) + " is not a length; give metres, as 0.01, or add the unit, as 1cm or 0.4in");
            }
            return number(parts.group(1)) * unit.size();
        }
    }
}
