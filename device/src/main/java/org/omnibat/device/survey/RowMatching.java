package org.omnibat.device.survey;

import static org.omnibat.config.InputException.quote;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.omnibat.config.InputException;
import org.omnibat.device.survey.OdometryFile.Entry;

/** Finds each ping's row in a file that has a row for each ping. */
final class RowMatching {
    private final OdometryFile file;
    private final List<Entry> entries;
    private final List<String> ids;
    private final Consumer<String> warnings;

    RowMatching(OdometryFile file, List<String> ids, Consumer<String> warnings) {
        this.file = file;
        this.entries = file.entries();
        this.ids = ids;
        this.warnings = warnings;
    }

    /** By ping id. */
    Map<String, Entry> rows() {
        if (!file.hasIds()) {
            if (entries.size() != ids.size()) {
                throw new InputException(
                        file.path() + ": no header names the column \"ping\", and its " + entries.size()
                                + " rows do not pair with the " + ids.size()
                                + " pings; add that column, or for a log over time give"
                                + " a time column and one long recording");
            }
            return inOrder("there is no ping column");
        }
        Map<String, String> idsBySpelling = spellings();
        boolean allKnown = entries.stream().allMatch(entry -> idsBySpelling.containsKey(Names.loosely(entry.id())));
        if (!allKnown && (countsFrom(0) || countsFrom(1))) {
            return inOrder("the rows are numbered otherwise than the recordings");
        }
        return byName(idsBySpelling);
    }

    /** A ping goes by its name, and by the number at the end of that if no other ping has it. */
    private Map<String, String> spellings() {
        Map<String, List<String>> byNumber = new HashMap<>();
        ids.forEach(id -> Names.lastNumber(id)
                .ifPresent(number -> byNumber.computeIfAbsent(number, unused -> new ArrayList<>())
                        .add(id)));
        Map<String, String> spellings = new HashMap<>();
        ids.forEach(id -> spellings.putIfAbsent(Names.loosely(id), id));
        byNumber.forEach((number, owners) -> {
            if (owners.size() == 1) {
                spellings.putIfAbsent(number, owners.get(0));
            }
        });
        ids.forEach(id -> spellings.put(id, id));
        return spellings;
    }

    private boolean countsFrom(int first) {
        return entries.size() == ids.size()
                && IntStream.range(0, ids.size())
                        .allMatch(i -> Names.loosely(entries.get(i).id()).equals(String.valueOf(first + i)));
    }

    private Map<String, Entry> inOrder(String reason) {
        warnings.accept(file.path() + ": " + reason + ", so rows and pings are paired in their order");
        Map<String, Entry> matched = new HashMap<>();
        IntStream.range(0, ids.size()).forEach(i -> matched.put(ids.get(i), entries.get(i)));
        return matched;
    }

    private Map<String, Entry> byName(Map<String, String> idsBySpelling) {
        Map<String, Entry> matched = new HashMap<>();
        List<Entry> orphans = new ArrayList<>();
        List<Entry> repeats = new ArrayList<>();
        for (Entry entry : entries) {
            String id = idsBySpelling.getOrDefault(entry.id(), idsBySpelling.get(Names.loosely(entry.id())));
            Entry earlier = id == null ? null : matched.put(id, entry);
            if (id == null) {
                orphans.add(entry);
            } else if (earlier != null && !Objects.equals(earlier.pose(), entry.pose())) {
                repeats.add(entry);
            }
        }
        warnOf(orphans, "has no recording, so the row is left out");
        warnOf(repeats, "has a row already; the last one counts");
        return matched;
    }

    private void warnOf(List<Entry> rows, String complaint) {
        if (!rows.isEmpty()) {
            Entry first = rows.get(0);
            String others = rows.size() > 1 ? " (" + rows.size() + " such rows)" : "";
            warnings.accept(file.path() + ", row " + first.row() + ": " + quote(first.id()) + " " + complaint + others);
        }
    }
}
