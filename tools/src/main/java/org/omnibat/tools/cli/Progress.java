package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;

/** A progress bar on standard error, shown only when that is a terminal. Safe to step from several threads. */
final class Progress implements AutoCloseable {
    private static final int BAR_CELLS = 24;
    private static final int LABEL_CHARACTERS = 40;
    private static final String ERASE_LINE = "\r\033[K";

    private final String label;
    private final long total;
    private final Consumer<String> terminal;
    private long done;
    private long shownPercent = -1;

    Progress(String label, long total) {
        this(label, total, errorsGoToTerminal() ? System.err::print : text -> {});
    }

    Progress(String label, long total, Consumer<String> terminal) {
        // A line that wraps cannot be erased.
        this.label = Output.oneLine(label.substring(0, Math.min(label.length(), LABEL_CHARACTERS)));
        this.total = Math.max(total, 1);
        this.terminal = terminal;
    }

    synchronized void step() {
        done = Math.min(done + 1, total);
        long percent = 100 * done / total;
        if (percent != shownPercent) {
            shownPercent = percent;
            int filled = (int) (BAR_CELLS * done / total);
            String bar = "#".repeat(filled) + "-".repeat(BAR_CELLS - filled);
            terminal.accept(ERASE_LINE + label + " [" + bar + "] " + percent + "%");
        }
    }

    @Override
    public synchronized void close() {
        terminal.accept(ERASE_LINE);
    }

    /** {@link System#console} speaks of standard input and output, which are often redirected. */
    private static boolean errorsGoToTerminal() {
        try {
            String target = Files.readSymbolicLink(Path.of("/proc/self/fd/2")).toString();
            return target.startsWith("/dev/pts/") || target.startsWith("/dev/tty");
        } catch (IOException notLinux) {
            return false;
        }
    }
}
