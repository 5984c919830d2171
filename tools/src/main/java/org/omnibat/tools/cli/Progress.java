package org.omnibat.tools.cli;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Timer;
import java.util.TimerTask;
import java.util.function.Consumer;
import java.util.function.Supplier;

/**
 * A progress bar on standard error, shown only when that is a terminal. While a step is slow it counts the seconds. Safe
 * to step from several threads.
 */
final class Progress implements AutoCloseable {
    private static final int BAR_CELLS = 24;
    private static final int LABEL_CHARACTERS = 36;
    private static final String ERASE_LINE = "\r\033[K";
    private static final long TICK_MILLIS = 1_000;

    private final String label;
    private final long total;
    private final Consumer<String> terminal;
    private final Timer clock = new Timer("progress", true);
    private long done;
    private long shownPercent = -1;
    private int seconds;
    private boolean closed;

    Progress(String label, long total) {
        this(label, total, errorsGoToTerminal() ? System.err::print : text -> {});
        startClock();
    }

    Progress(String label, long total, Consumer<String> terminal) {
        // A line that wraps cannot be erased.
        this.label = Output.oneLine(label.substring(0, Math.min(label.length(), LABEL_CHARACTERS)));
        this.total = Math.max(total, 1);
        this.terminal = terminal;
    }

    /** Does work that cannot count its steps, and shows for how long it has run. */
    static <T> T during(String label, Supplier<T> work) {
        Progress progress = new Progress(label, 1);
        try (progress) {
            return work.get();
        }
    }

    synchronized void step() {
        done = Math.min(done + 1, total);
        long percent = 100 * done / total;
        if (percent != shownPercent) {
            shownPercent = percent;
            draw();
        }
    }

    /** Another second has passed. */
    synchronized void tick() {
        seconds++;
        if (!closed) {
            draw();
        }
    }

    /** Takes the bar off the line until its next change, so that something else can be printed. */
    synchronized void interruptWith(Runnable printing) {
        terminal.accept(ERASE_LINE);
        printing.run();
    }

    @Override
    public synchronized void close() {
        closed = true;
        clock.cancel();
        terminal.accept(ERASE_LINE);
    }

    private void startClock() {
        TimerTask task = new TimerTask() {
            @Override
            public void run() {
                tick();
            }
        };
        clock.scheduleAtFixedRate(task, TICK_MILLIS, TICK_MILLIS);
    }

    private void draw() {
        int filled = (int) (BAR_CELLS * done / total);
        String bar = " [" + "#".repeat(filled) + "-".repeat(BAR_CELLS - filled) + "] " + shownPercent + "%";
        terminal.accept(ERASE_LINE + label + (done == 0 ? "" : bar) + (seconds == 0 ? "" : ", " + seconds + " s"));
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
