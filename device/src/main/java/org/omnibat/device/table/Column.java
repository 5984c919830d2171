package org.omnibat.device.table;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A column that a reader looks for, by the names that it goes by, the best first. */
public record Column(String name, List<Pattern> names) {
    /** The other names are regular expressions in lower case, in which a dot is whatever stands between words. */
    public static Column named(String name, String... otherNames) {
        return new Column(
                name,
                Stream.concat(Stream.of(name), Stream.of(otherNames))
                        .map(pattern -> Pattern.compile(pattern.replace(".", "\\.?")))
                        .toList());
    }

    /** The columns that have the best of its names that any has. */
    int[] findIn(List<Heading> headings) {
        List<String> keys = headings.stream().map(Heading::key).toList();
        return names.stream()
                .map(pattern -> IntStream.range(0, keys.size())
                        .filter(column -> pattern.matcher(keys.get(column)).matches())
                        .toArray())
                .filter(found -> found.length > 0)
                .findFirst()
                .orElse(new int[0]);
    }

    Column byOwnNameOnly() {
        return named(name);
    }
}
