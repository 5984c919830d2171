package org.omnibat.slam.internal.sorting.search;

import java.util.ArrayList;
import java.util.List;

/** The few best of the alternatives offered to it, best first. */
final class SearchBeam<T extends SearchBeam.Alternative> {
    /** An alternative with its log-likelihood ratio against clutter. */
    interface Alternative {
        double score();
    }

    /** An alternative this many nats behind the best does not catch up: the odds are a million to one. */
    private static final double HOPELESS_NATS = 14;

    private final int width;
    private final List<T> kept;
    private double bar = Double.NEGATIVE_INFINITY;

    SearchBeam(int width) {
        this.width = width;
        this.kept = new ArrayList<>(width + 1);
    }

    /** Whether an alternative with this score is worth building. */
    boolean admits(double score) {
        return score > bar;
    }

    void offer(T alternative) {
        double score = alternative.score();
        if (!admits(score)) {
            return;
        }
        int place = kept.size();
        while (place > 0 && kept.get(place - 1).score() < score) {
            place--;
        }
        kept.add(place, alternative);
        bar = kept.get(0).score() - HOPELESS_NATS;
        while (kept.size() > width || kept.get(kept.size() - 1).score() < bar) {
            kept.remove(kept.size() - 1);
        }
        if (kept.size() == width) {
            bar = kept.get(width - 1).score();
        }
    }

    List<T> best() {
        return kept;
    }
}
