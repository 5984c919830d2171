package org.omnibat.device.export;

import java.util.List;
import java.util.stream.Stream;

/** How a shape or a text looks. It stands in for its names and values among the attributes given to {@link Svg}. */
public record Style(List<Object> attributes) {
    /** A line with round ends and corners, around nothing. */
    public static Style pen(String colour, double width) {
        return fill("none")
                .with("stroke", colour)
                .with("stroke-width", width)
                .with("stroke-linecap", "round")
                .with("stroke-linejoin", "round");
    }

    public static Style fill(String colour) {
        return new Style(List.of("fill", colour));
    }

    public static Style letters(String colour, double size) {
        return fill(colour).with("font-size", size);
    }

    /** A rim of the ground's colour, which keeps letters readable over lines. */
    static Style halo(String colour) {
        return new Style(
                List.of("stroke", colour, "stroke-width", 3, "stroke-linejoin", "round", "paint-order", "stroke"));
    }

    public Style opacity(double share) {
        return with("opacity", share);
    }

    public Style dashed(double dash, double gap) {
        return with("stroke-dasharray", Svg.number(dash) + " " + Svg.number(gap));
    }

    public Style bold() {
        return with("font-weight", "bold");
    }

    public Style centred() {
        return with("text-anchor", "middle");
    }

    public Style flushRight() {
        return with("text-anchor", "end");
    }

    private Style with(String name, Object value) {
        return new Style(
                Stream.concat(attributes.stream(), Stream.of(name, value)).toList());
    }
}
