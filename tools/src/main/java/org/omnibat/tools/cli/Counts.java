package org.omnibat.tools.cli;

import org.omnibat.config.InputException;

/** Checks the options that count something. */
final class Counts {
    private Counts() {}

    static void require(String option, int value, int least, int most) {
        if (value < least || value > most) {
            throw new InputException(option + " must be between " + least + " and " + most + ", not " + value);
        }
    }
}
