package org.omnibat.tools.cli;

import org.omnibat.config.InputException;
import picocli.CommandLine.Option;

/** The options that choose what {@code demo} and {@code run --simulate} show. */
final class SceneOptions {
    private static final boolean FLAT_BY_DEFAULT = true;

    @Option(names = "--flat", description = "Tour a furnished flat" + (FLAT_BY_DEFAULT ? " (the default)." : "."))
    private boolean flat;

    @Option(
            names = "--one-room",
            description = "Tour one empty, sealed room" + (FLAT_BY_DEFAULT ? "." : " (the default)."))
    private boolean oneRoom;

    /** Whether to show the flat. {@code unlessAsked} is false where other options suit one room better. */
    boolean isFlat(boolean unlessAsked) {
        if (flat && oneRoom) {
            throw new InputException("--flat and --one-room exclude each other: leave one out");
        }
        return isChosen() ? flat : FLAT_BY_DEFAULT && unlessAsked;
    }

    boolean isChosen() {
        return flat || oneRoom;
    }
}
