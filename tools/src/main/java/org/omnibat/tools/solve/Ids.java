package org.omnibat.tools.solve;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;

/** Finds the id that a person meant: the very same, or else the only one that differs in letter case alone. */
final class Ids {
    private final Set<String> exact;
    private final Map<String, List<String>> byLowerCase;

    Ids(List<String> ids) {
        exact = Set.copyOf(ids);
        byLowerCase = ids.stream().collect(Collectors.groupingBy(id -> id.toLowerCase(Locale.ROOT)));
    }

    Optional<String> find(String typed) {
        if (exact.contains(typed)) {
            return Optional.of(typed);
        }
        List<String> alike = byLowerCase.getOrDefault(typed.toLowerCase(Locale.ROOT), List.of());
        return alike.size() == 1 ? Optional.of(alike.get(0)) : Optional.empty();
    }
}
