package org.omnibat.tools.doctor;

import java.util.Locale;

/** The result of one check. When there is something to mend, {@code text} names the cause and the cure. */
record Finding(String subject, Grade grade, String text) {
    enum Grade {
        OK,
        NOTE,
        MEND;

        String word() {
            return name().toLowerCase(Locale.ROOT);
        }
    }

    static Finding ok(String subject, String text) {
        return new Finding(subject, Grade.OK, text);
    }

    static Finding note(String subject, String text) {
        return new Finding(subject, Grade.NOTE, text);
    }

    static Finding mend(String subject, String text) {
        return new Finding(subject, Grade.MEND, text);
    }
}
