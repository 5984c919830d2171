package org.omnibat.tools.cli;

import java.util.Arrays;
import java.util.Iterator;
import org.jspecify.annotations.Nullable;
import org.omnibat.tools.sim.Family;
import picocli.CommandLine.Option;

/** The option that names one family of simulated surveys. */
final class FamilyOption {
    @Option(
            names = "--family",
            paramLabel = "NAME",
            completionCandidates = Names.class,
            description = "One of ${COMPLETION-CANDIDATES}.")
    private @Nullable String name;

    @Nullable
    String name() {
        return name;
    }

    /** For help texts and shell completion. */
    static final class Names implements Iterable<String> {
        @Override
        public Iterator<String> iterator() {
            return Arrays.stream(Family.values()).map(Family::toString).iterator();
        }
    }
}
