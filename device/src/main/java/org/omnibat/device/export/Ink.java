package org.omnibat.device.export;

import java.util.List;
import org.omnibat.slam.Status;

/** The colours and styles of the pictures. Blue and orange stay apart for colour-blind eyes. */
final class Ink {
    static final String WALL = "#1e293b";
    static final String MUTED = "#64748b";
    static final String GRID = "#e2e8f0";
    static final String FLOOR = "#f7f0e1";
    static final String GUESSED_FLOOR = "#f4f6f8";
    static final String GUESS = "#94a3b8";
    static final String FURNITURE = "#b08a5b";
    static final String WARY = "#b45309";
    static final String SHADE = "#7ba7e0";
    static final String SKY = "#0ea5e9";
    static final String PATH = "#2563eb";
    static final String VIOLET = "#a855f7";
    static final String ACCENT = "#f97316";
    static final String REJECTED = "#dc2626";
    static final String GO = "#15803d";

    /** A shadow of the walls' own ink, so that it does not tint them. */
    static final double DOUBT_OPACITY = 0.15;

    static final Style TRUTH = Style.pen(ACCENT, 3).opacity(0.6);
    static final Style UNCERTAINTY = Style.fill(WALL).opacity(DOUBT_OPACITY);
    static final Style TENTATIVE = Style.pen(MUTED, 1.6).dashed(7, 6);

    /** The fill hides the inner half of the dashes, and a wall that was heard covers the outer. */
    static final Style GUESSED_ROOM = new Style(List.of(
            "fill",
            GUESSED_FLOOR,
            "stroke",
            MUTED,
            "stroke-width",
            3.2,
            "stroke-dasharray",
            "7 6",
            "paint-order",
            "stroke"));

    static final Style DOORWAY = Style.pen("#0d9488", 2);
    static final Style LENGTH = Style.fill(WALL).bold();
    static final Style SMALL_PRINT = Style.letters(MUTED, 11);
    static final Style HEADLINE = Style.letters(WALL, 16).bold();

    private Ink() {}

    static String of(Status status) {
        return switch (status) {
            case UNIQUE -> GO;
            case PARTIAL, AMBIGUOUS -> WARY;
            case INSUFFICIENT -> REJECTED;
        };
    }
}
