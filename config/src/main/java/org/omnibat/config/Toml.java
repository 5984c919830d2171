package org.omnibat.config;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** Typed, checked access to a TOML file by dotted key. A key that nobody asks for is unknown. */
public final class Toml {
    private static final int MAX_MEGABYTES = 1;

    private final String source;
    private final Map<String, Object> values;
    private final Set<String> known = new LinkedHashSet<>();

    /** Parses {@code text}; messages call it {@code source}. */
    public Toml(String text, String source) {
        this.source = source;
        this.values = TomlSyntax.parse(text, source);
    }

    public static Toml read(Path file) {
        return new Toml(TextFile.readUnicode(file, MAX_MEGABYTES), file.toString());
    }

    /** Refuses a file whose {@code format} is newer than this program. */
    public void requireFormat(int newest) {
        int format = integer("format", 1, 1, Integer.MAX_VALUE);
        if (format > newest) {
            throw new InputException(source + ": format " + format + " is newer than this omnibat, which reads up to"
                    + " format " + newest + "; upgrade omnibat");
        }
    }

    public String text(String key, String fallback) {
        Object value = lookUp(key);
        if (value != null && !(value instanceof String)) {
            throw invalid(key, "must be text in double quotes");
        }
        if (value instanceof String text && text.contains("\uFFFD")) {
            throw invalid(key, "has letters in an unknown code page; save the file as UTF-8");
        }
        return value == null ? fallback : (String) value;
    }

    public boolean flag(String key, boolean fallback) {
        Object value = lookUp(key);
        if (value != null && !(value instanceof Boolean)) {
            throw invalid(key, "must be true or false, without quotes");
        }
        return value == null ? fallback : (Boolean) value;
    }

    public double number(String key, double fallback, double least, double most) {
        Object value = lookUp(key);
        if (value == null) {
            return fallback;
        }
        if (value instanceof Double number && number >= least && number <= most) {
            return number;
        }
        String found = value instanceof String ? "the text " + show(value) : show(value);
        throw invalid(key, "must be a number from " + show(least) + " to " + show(most) + ", not " + found);
    }

    public int integer(String key, int fallback, int least, int most) {
        double number = number(key, fallback, least, most);
        if (number != Math.rint(number)) {
            throw invalid(key, "must be a whole number, not " + show(number));
        }
        return (int) number;
    }

    public @Nullable Integer optionalInteger(String key, int least, int most) {
        return lookUp(key) == null ? null : integer(key, least, least, most);
    }

    public @Nullable Double optionalNumber(String key, double least, double most) {
        return lookUp(key) == null ? null : number(key, least, least, most);
    }

    public List<String> texts(String key) {
        Object value = lookUp(key);
        if (value == null) {
            return List.of();
        }
        if (value instanceof List<?> items && items.stream().allMatch(String.class::isInstance)) {
            return items.stream().map(String.class::cast).toList();
        }
        throw invalid(key, "must be a list of texts, such as [\"a\", \"b\"]");
    }

    public <E extends Enum<E>> E choice(String key, E fallback) {
        String word = text(key, fallback.name());
        E[] choices = fallback.getDeclaringClass().getEnumConstants();
        for (E choice : choices) {
            if (choice.name().equalsIgnoreCase(word.strip())) {
                return choice;
            }
        }
        throw invalid(
                key, "must be one of " + Arrays.toString(choices).toLowerCase(Locale.ROOT) + ", not " + show(word));
    }

    public InputException invalid(String key, String complaint) {
        return new InputException(source + ": " + key + " " + complaint);
    }

    /** A message for each key that has not been asked for, which suggests the nearest that has. */
    public List<String> unknownKeys() {
        return values.keySet().stream()
                .filter(key -> !known.contains(key))
                .map(key -> source + ": unknown key " + show(key) + "; did you mean "
                        + show(Spelling.nearest(key, known)) + "?")
                .toList();
    }

    private @Nullable Object lookUp(String key) {
        known.add(key);
        return values.get(key);
    }

    private static String show(Object value) {
        if (value instanceof Double number && Double.isFinite(number)) {
            return BigDecimal.valueOf(number).stripTrailingZeros().toPlainString();
        }
        return InputException.quote(value.toString());
    }
}
