package org.omnibat.device.export;

import org.omnibat.slam.Status;

/** The colours of the pictures. Blue and orange stay apart for colour-blind eyes. */
final class Ink {
    static final String WALL = "#1e293b";
    static final String MUTED = "#64748b";
    static final String GRID = "#e2e8f0";
    static final String FLOOR = "#dbeafe";
    static final String SHADE = "#7ba7e0";
    static final String PATH = "#2563eb";
    static final String DOUBT = "#a855f7";
    static final String ACCENT = "#f97316";
    static final String REJECTED = "#dc2626";
    static final String GO = "#15803d";

    private Ink() {}

    static String of(Status status) {
        return switch (status) {
            case UNIQUE -> GO;
            case PARTIAL, AMBIGUOUS -> "#b45309";
            case INSUFFICIENT -> REJECTED;
        };
    }
}
