package org.omnibat.slam.internal.optimize;

import java.util.Locale;

/**
 * Why the solver stopped.
 *
 * @param iterations steps tried, the refused ones included
 * @param expectedGain how much one more step was expected to take off the cost
 */
public record Stop(Reason reason, int iterations, double startCost, double cost, double expectedGain) {
    public enum Reason {
        CONVERGED("converged"),
        ITERATION_LIMIT("reached the limit"),
        NO_PROGRESS("found no step that lowers the cost");

        private final String words;

        Reason(String words) {
            this.words = words;
        }
    }

    public String describe() {
        return String.format(
                Locale.ROOT,
                "%s after %d %s: cost %.6g, from %.6g; another step would gain %.1e",
                reason.words,
                iterations,
                iterations == 1 ? "step" : "steps",
                cost,
                startCost,
                expectedGain);
    }
}
