package org.omnibat.device.export;

/** A row of symbols and their meanings, laid out from left to right. */
final class Legend {
    private static final double SYMBOL_PIXELS = 22;
    private static final double LETTER_PIXELS = 6.1;

    private final Svg svg;
    private final double y;
    private double x;

    Legend(Svg svg, double x, double y) {
        this.svg = svg;
        this.x = x;
        this.y = y;
    }

    void stroke(String meaning, String colour, double width, double opacity) {
        svg.line(x + 2, y, x + SYMBOL_PIXELS - 2, y, "stroke", colour, "stroke-width", width, "opacity", opacity);
        explain(meaning);
    }

    void stroke(String meaning, Style pen) {
        svg.line(x + 2, y, x + SYMBOL_PIXELS - 2, y, pen);
        explain(meaning);
    }

    void dot(String meaning, String colour, double radius) {
        svg.element("circle", "cx", x + SYMBOL_PIXELS / 2, "cy", y, "r", radius, "fill", colour);
        explain(meaning);
    }

    void ring(String meaning, String colour, double radius) {
        svg.element("circle", "cx", x + SYMBOL_PIXELS / 2, "cy", y, "r", radius, Style.pen(colour, 2));
        explain(meaning);
    }

    void rejected() {
        PathDrawing.cross(svg, x + SYMBOL_PIXELS / 2, y);
        explain("rejected ping");
    }

    private void explain(String meaning) {
        svg.text(x + SYMBOL_PIXELS + 4, y + 4, meaning, "font-size", 12, "fill", Ink.WALL);
        x += SYMBOL_PIXELS + LETTER_PIXELS * meaning.length() + 22;
    }
}
