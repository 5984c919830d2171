package org.omnibat.device;

import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.logging.Handler;
import java.util.logging.LogRecord;
import java.util.logging.Logger;

/** Collects what the product logs until it is closed. */
public final class Logged extends Handler implements AutoCloseable {
    private static final Logger PRODUCT = Logger.getLogger("org.omnibat");

    private final List<String> lines = new CopyOnWriteArrayList<>();

    public Logged() {
        PRODUCT.addHandler(this);
    }

    public List<String> linesWith(String part) {
        return lines.stream().filter(line -> line.contains(part)).toList();
    }

    @Override
    public void publish(LogRecord entry) {
        lines.add(entry.getMessage());
    }

    @Override
    public void flush() {}

    @Override
    public void close() {
        PRODUCT.removeHandler(this);
    }
}
