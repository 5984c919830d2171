package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.Arrays;
import picocli.CommandLine;

/** One run of the command line, within this process. */
record Invocation(int status, String out, String err) {
    static Invocation of(Object... arguments) {
        return on(Main.commandLine(), arguments);
    }

    static Invocation on(CommandLine line, Object... arguments) {
        StringWriter out = new StringWriter();
        StringWriter err = new StringWriter();
        int status = line.setOut(new PrintWriter(out))
                .setErr(new PrintWriter(err))
                .execute(Arrays.stream(arguments).map(Object::toString).toArray(String[]::new));
        return new Invocation(status, out.toString(), err.toString());
    }

    /** Asserts that it printed no result, and one line of error that holds all these words. */
    void assertFailed(int expectedStatus, String... words) {
        assertEquals(expectedStatus, status, err);
        assertEquals("", out);
        assertEquals(1, err.lines().count(), err);
        Arrays.stream(words).forEach(word -> assertTrue(err.contains(word), err));
    }
}
