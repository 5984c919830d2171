package org.omnibat.device.daemon;

import java.io.PrintWriter;
import java.io.StringWriter;
import java.util.logging.ConsoleHandler;
import java.util.logging.Formatter;
import java.util.logging.Handler;
import java.util.logging.Level;
import java.util.logging.LogManager;
import java.util.logging.LogRecord;
import java.util.logging.Logger;
import java.util.stream.Collectors;

/** Log lines as the journal wants them: no time, which it adds, and the priority in the prefix of sd-daemon(3). */
public final class JournalLog extends Formatter {
    private final boolean toJournal;

    JournalLog(boolean toJournal) {
        this.toJournal = toJournal;
    }

    /** Sends all logging to standard error. Outside systemd the priority is a word. */
    public static void install() {
        // A desktop session's terminals inherit JOURNAL_STREAM, but only a service is given NOTIFY_SOCKET too.
        boolean underSystemd = System.getenv("JOURNAL_STREAM") != null && System.getenv("NOTIFY_SOCKET") != null;
        LogManager.getLogManager().reset();
        Handler handler = new ConsoleHandler();
        handler.setFormatter(new JournalLog(underSystemd));
        Logger.getLogger("").addHandler(handler);
    }

    @Override
    public String format(LogRecord entry) {
        StringWriter text = new StringWriter().append(formatMessage(entry)).append('\n');
        if (entry.getThrown() != null) {
            entry.getThrown().printStackTrace(new PrintWriter(text, true));
        }
        String prefix = prefix(entry.getLevel());
        return text.toString()
                .lines()
                .map(line -> prefix + line.replaceAll("\\p{Cc}", " ") + "\n")
                .collect(Collectors.joining());
    }

    private String prefix(Level level) {
        if (level.intValue() >= Level.SEVERE.intValue()) {
            return toJournal ? "<3>" : "error: ";
        }
        if (level.intValue() >= Level.WARNING.intValue()) {
            return toJournal ? "<4>" : "warning: ";
        }
        return toJournal ? "<6>" : "";
    }
}
