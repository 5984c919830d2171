package org.omnibat.device.mapfile;

import static org.omnibat.config.InputException.quote;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.slam.Vector3;

/**
 * Typed, checked access to one object in a map's JSON. Keys may be in any letter case.
 *
 * @param place the file, and which object in it this is
 */
record Item(String place, Map<?, ?> fields) {
    /** Beyond any coordinate on Earth, even in millimetres, yet far from overflow. */
    private static final double LARGEST_COORDINATE = 1e11;

    boolean has(String key) {
        return find(key) != null;
    }

    InputException error(String complaint) {
        return new InputException(place + ": " + complaint);
    }

    Item child(String name, @Nullable Object value) {
        if (!(value instanceof Map<?, ?> object)) {
            throw error(name + " must be an object, in { }");
        }
        return new Item(place + ", " + name, object);
    }

    @Nullable
    Item object(String key) {
        return has(key) ? child(key, find(key)) : null;
    }

    /** The objects in a list, which messages call by the noun and their number from 1. None if the key is absent. */
    List<Item> items(String key, String noun) {
        List<Item> items = new ArrayList<>();
        for (Object value : list(key, find(key))) {
            items.add(child(noun + " " + (items.size() + 1), value));
        }
        return items;
    }

    String text(String key) {
        return text(key, required(key));
    }

    String textOr(String key, String fallback) {
        return has(key) ? text(key) : fallback;
    }

    <E extends Enum<E>> E choice(String key, Class<E> type) {
        for (E choice : type.getEnumConstants()) {
            if (choice.name().equalsIgnoreCase(text(key))) {
                return choice;
            }
        }
        throw error(quote(key) + " cannot be " + quote(text(key)));
    }

    boolean flag(String key) {
        if (!(required(key) instanceof Boolean flag)) {
            throw error(quote(key) + " must be true or false");
        }
        return flag;
    }

    double number(String key) {
        return asNumber(key, required(key));
    }

    double number(String key, double fallback) {
        return has(key) ? number(key) : fallback;
    }

    @Nullable
    Double optionalNumber(String key) {
        return has(key) ? number(key) : null;
    }

    /** One that was not finite was written as null. */
    double sigma(String key) {
        return number(key, Double.POSITIVE_INFINITY);
    }

    /** Its own fields, all of which must be numbers. */
    Map<String, Double> numbers() {
        Map<String, Double> numbers = new LinkedHashMap<>();
        fields.forEach((key, value) -> numbers.put(key.toString(), asNumber(key.toString(), value)));
        return numbers;
    }

    /** With 2 or 3 coordinates, or as many as {@code dimension} unless that is 0. */
    Vector3 point(String key, int dimension) {
        return asPoint(key, required(key), dimension);
    }

    List<Vector3> points(String key, int dimension) {
        return list(key, required(key)).stream()
                .map(value -> asPoint(key, value, dimension))
                .toList();
    }

    void warnOfKeysOtherThan(Set<String> known, Consumer<String> warnings) {
        fields.keySet().stream()
                .map(Object::toString)
                .filter(key -> !known.contains(key.toLowerCase(Locale.ROOT)))
                .forEach(key -> warnings.accept(place + ": " + quote(key) + " is left out; the keys here are "
                        + String.join(", ", known.stream().sorted().toList())));
    }

    private @Nullable Object find(String key) {
        Object exact = fields.get(key);
        return exact != null
                ? exact
                : fields.entrySet().stream()
                        .filter(field -> key.equalsIgnoreCase(field.getKey().toString()))
                        .map(Map.Entry::getValue)
                        .findFirst()
                        .orElse(null);
    }

    private Object required(String key) {
        return Objects.requireNonNullElseGet(find(key), () -> {
            throw error(quote(key) + " is missing");
        });
    }

    private List<?> list(String key, @Nullable Object value) {
        if (value != null && !(value instanceof List)) {
            throw error(quote(key) + " must be a list, in [ ]");
        }
        return value == null ? List.of() : (List<?>) value;
    }

    /** An id may have been typed as a whole number. */
    private String text(String key, Object value) {
        if (value instanceof Double number && number == Math.rint(number)) {
            return String.valueOf(number.longValue());
        }
        if (!(value instanceof String text)) {
            throw error(quote(key) + " must be text in double quotes");
        }
        return text;
    }

    private double asNumber(String key, Object value) {
        Object read = value instanceof String text && text.matches("-?\\d{1,12}(\\.\\d{1,20})?")
                ? Double.valueOf(text)
                : value;
        if (!(read instanceof Double number) || !Double.isFinite(number)) {
            throw error(quote(key) + " has " + quote(value.toString()) + " where a plain number, such as 2.5, belongs");
        }
        return number;
    }

    private Vector3 asPoint(String key, Object value, int dimension) {
        if (!(value instanceof List<?> parts)
                || (dimension == 0 ? parts.size() < 2 || parts.size() > 3 : parts.size() != dimension)) {
            throw error("a point in " + quote(key) + " must be " + (dimension == 3 ? "[x, y, z]" : "[x, y]")
                    + ", with decimal points and not commas");
        }
        double[] xyz = new double[3];
        for (int axis = 0; axis < parts.size(); axis++) {
            xyz[axis] = asNumber(key, parts.get(axis));
            if (Math.abs(xyz[axis]) > LARGEST_COORDINATE) {
                throw error("a coordinate in " + quote(key) + " is too large");
            }
        }
        return new Vector3(xyz[0], xyz[1], xyz[2]);
    }
}
