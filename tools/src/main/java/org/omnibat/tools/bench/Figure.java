package org.omnibat.tools.bench;

import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.export.Json;

/**
 * One measurement, and the budget that it should keep.
 *
 * @param key a stable name for programs
 */
public record Figure(
        String key,
        String label,
        double value,
        String unit,
        @Nullable Budget budget) {
    /** A limit from above or from below. */
    public record Budget(int limit, boolean isCeiling) {
        boolean allows(double value) {
            return isCeiling ? value <= limit : value >= limit;
        }
    }

    static Figure of(String key, String label, double value, String unit) {
        return new Figure(key, label, value, unit, null);
    }

    Figure atMost(int limit) {
        return new Figure(key, label, value, unit, new Budget(limit, true));
    }

    Figure atLeast(int limit) {
        return new Figure(key, label, value, unit, new Budget(limit, false));
    }

    public String text() {
        String line = String.format(Locale.ROOT, "%-56s %8.2f %-2s", label, value, unit);
        if (budget == null) {
            return line.stripTrailing();
        }
        String verdict = budget.allows(value) ? "ok" : "MISSED";
        return line + "  " + verdict + (budget.isCeiling() ? " (at most " : " (at least ") + budget.limit() + ")";
    }

    public String json() {
        return Json.object(json -> {
            json.put("figure", key).put("value", value).put("unit", unit);
            if (budget != null) {
                json.put(budget.isCeiling() ? "at_most" : "at_least", budget.limit())
                        .put("within_budget", budget.allows(value));
            }
        });
    }
}
