package org.omnibat.device.pipeline;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import org.omnibat.dsp.PingEchoes;

/** What the pings heard, kept for pictures in bounded memory. Safe to call from several threads. */
public final class Echogram {
    private static final int RECENT_PINGS = 200;

    /** A picture has room for about this many columns of two pixels. */
    private static final int OVERVIEW_PINGS = 400;

    private final Deque<Column> recent = new ArrayDeque<>();
    private final List<Column> overview = new ArrayList<>();
    private int stride = 1;
    private int pings;

    /** One ping; {@code index} counts from 0. */
    public record Column(int index, String id, PingEchoes heard) {}

    synchronized void add(String id, PingEchoes heard) {
        Column column = new Column(pings++, id, heard);
        recent.addLast(column);
        if (recent.size() > RECENT_PINGS) {
            recent.removeFirst();
        }
        if (column.index() % stride == 0) {
            overview.add(column);
        }
        if (overview.size() > OVERVIEW_PINGS) {
            stride *= 2;
            overview.removeIf(kept -> kept.index() % stride != 0);
        }
    }

    /** How many pings there have been. */
    public synchronized int pings() {
        return pings;
    }

    /** The latest pings, oldest first. */
    public synchronized List<Column> recent() {
        return List.copyOf(recent);
    }

    /** Evenly spaced pings from the whole survey: all of them, unless it is long. */
    public synchronized List<Column> overview() {
        return List.copyOf(overview);
    }
}
