package org.omnibat.device.export;

import java.math.BigDecimal;
import java.util.Iterator;
import java.util.List;

/**
 * Builds an SVG picture on a white ground, in pixels with y downward. Attributes are given as name, value, name, value,
 * or as a {@link Style}; every value and text is escaped.
 */
public final class Svg {
    /** East Asian scripts and emoji start here, and are as wide as they are tall. */
    private static final int FIRST_WIDE_LETTER = 0x2E80;

    private final StringBuilder xml = new StringBuilder();

    /** The title is what a screen reader says of the picture. */
    public Svg(double width, double height, String title) {
        open("svg", "xmlns", "http://www.w3.org/2000/svg", "role", "img");
        append("width", width, "height", height, "viewBox", "0 0 " + number(width) + " " + number(height));
        append("font-family", "Helvetica, Arial, sans-serif", "font-size", 13);
        xml.append(">\n<title>").append(escape(title)).append("</title>\n");
        element("rect", "width", width, "height", height, "fill", "#fff");
    }

    /** An element without content, such as {@code circle} or {@code rect}. */
    public Svg element(String name, Object... attributes) {
        open(name, attributes);
        xml.append("/>\n");
        return this;
    }

    public Svg rect(double x, double y, double width, double height, Object... attributes) {
        open("rect", "x", x, "y", y, "width", width, "height", height);
        append(attributes);
        xml.append("/>\n");
        return this;
    }

    public Svg line(double x1, double y1, double x2, double y2, Object... attributes) {
        open("line", "x1", x1, "y1", y1, "x2", x2, "y2", y2);
        append(attributes);
        xml.append("/>\n");
        return this;
    }

    public Svg text(double x, double y, String text, Object... attributes) {
        open("text", "x", x, "y", y);
        append(attributes);
        xml.append('>').append(escape(text)).append("</text>\n");
        return this;
    }

    /** A group whose attributes hold for all that {@code content} draws. */
    public Svg group(Runnable content, Object... attributes) {
        open("g", attributes);
        xml.append(">\n");
        content.run();
        xml.append("</g>\n");
        return this;
    }

    /** The {@code points} attribute of a polyline or polygon, from pairs of x and y. */
    public static String points(List<double[]> pairs) {
        return String.join(
                " ",
                pairs.stream()
                        .map(pair -> number(pair[0]) + "," + number(pair[1]))
                        .toList());
    }

    /** To a hundredth of a pixel. */
    public static String number(double value) {
        return BigDecimal.valueOf(Math.round(value * 100), 2)
                .stripTrailingZeros()
                .toPlainString();
    }

    /** About how many pixels a text takes. The viewer picks the font, so it cannot be known. */
    static double width(String text, double fontPixels) {
        return fontPixels
                * text.codePoints()
                        .mapToDouble(letter -> letter < FIRST_WIDE_LETTER ? 0.57 : 1)
                        .sum();
    }

    /** The text, or as many letters of it and an ellipsis. */
    static String shortened(String text, int letters) {
        return text.codePointCount(0, text.length()) <= letters
                ? text
                : text.substring(0, text.offsetByCodePoints(0, letters - 1)) + "…";
    }

    @Override
    public String toString() {
        return xml + "</svg>\n";
    }

    private void open(String name, Object... attributes) {
        xml.append('<').append(name);
        append(attributes);
    }

    private void append(Object... attributes) {
        for (Iterator<Object> rest = List.of(attributes).iterator(); rest.hasNext(); ) {
            Object next = rest.next();
            if (next instanceof Style style) {
                append(style.attributes().toArray());
            } else {
                Object value = rest.next();
                String text = value instanceof Number number ? number(number.doubleValue()) : escape(value.toString());
                xml.append(' ').append(next).append("=\"").append(text).append('"');
            }
        }
    }

    private static String escape(String text) {
        StringBuilder escaped = new StringBuilder();
        text.codePoints().forEach(letter -> {
            switch (letter) {
                case '&' -> escaped.append("&amp;");
                case '<' -> escaped.append("&lt;");
                case '>' -> escaped.append("&gt;");
                case '"' -> escaped.append("&quot;");
                default -> escaped.appendCodePoint(allowedInXml(letter) ? letter : ' ');
            }
        });
        return escaped.toString();
    }

    private static boolean allowedInXml(int letter) {
        return (letter >= 0x20 && letter < 0xD800) || (letter >= 0xE000 && letter < 0xFFFE) || letter > 0xFFFF;
    }
}
