package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.logging.Level;
import java.util.logging.LogRecord;
import org.junit.jupiter.api.Test;

class JournalLogTest {
    @Test
    void everyLineCarriesItsPriorityAndNoControlCharacter() {
        LogRecord entry = new LogRecord(Level.WARNING, "first\n<0>second\033[2J");
        assertEquals("<4>first\n<4><0>second [2J\n", new JournalLog(true).format(entry));
    }

    @Test
    void onATerminalThePriorityIsAWord() {
        assertEquals("error: no card\n", new JournalLog(false).format(new LogRecord(Level.SEVERE, "no card")));
        assertEquals("ready\n", new JournalLog(false).format(new LogRecord(Level.INFO, "ready")));
    }
}
