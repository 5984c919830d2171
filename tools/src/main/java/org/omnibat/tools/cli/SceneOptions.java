package org.omnibat.tools.cli;

import org.omnibat.config.InputException;
import picocli.CommandLine.Option;

/** The options that choose what {@code demo} and {@code run --simulate} show. */
final class SceneOptions {
    @Option(names = "--flat", description = "Tour a furnished flat (the default).")
    private boolean flat;

    @Option(names = "--one-room", description = "Tour one empty, sealed room.")
    private boolean oneRoom;

    /** Whether to show the flat. {@code unlessAsked} is false where other options suit one room better. */
    boolean isFlat(boolean unlessAsked) {
        if (flat && oneRoom) {
            throw new InputException("--flat and --one-room exclude each other: leave one out");
        }
        return isChosen() ? flat : unlessAsked;
    }

    boolean isChosen() {
        return flat || oneRoom;
    }
}
