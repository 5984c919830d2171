package org.omnibat.device.table;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * A column's name taken apart: {@code X (mm)} is the quantity "X" in millimetres.
 *
 * @param bracketed whether the unit stands in brackets, and so cannot be a part of the name, as in {@code wall_m}
 */
public record Heading(String quantity, @Nullable Unit unit, boolean bracketed) {
    private static final int LONGEST_NAME = 200;

    /** {@code x (mm)}, {@code x [mm] laser} or {@code x (laser, mm)}. */
    private static final Pattern BRACKETED =
            Pattern.compile("(.*?)[ _]*[(\\[{<](?:[^(\\[{<]*[,;])?([^(\\[{<,;]+)[)\\]}>]:?((?:[ _][^(\\[{<]*)?)");

    /** {@code x_mm}, {@code x in mm}, {@code x/mm}, {@code xMm} or {@code yaw°}. */
    private static final Pattern SUFFIXED = Pattern.compile(
            "(.+?)(?:(?i:[ _]in[ _])|[ _/,.:-]+|(?<=\\p{Ll})(?=\\p{Lu}\\p{L})|(?=[°º'\"′″’”]))(\\p{L}+\\.?|[°º'\"′″’”]+)()");

    /** {@code ft_x} or {@code x_feet_raw}. Metric units are not sought so far, since their numbers give them away. */
    private static final Pattern IMPERIAL_WORD =
            Pattern.compile("(?i)((?:.*?[ _.-])??)(ft|feet|inch|inches|yds?|yards)[ _.-]+(.+)");

    private static final Pattern OUTER_BRACKETS = Pattern.compile("^[(\\[{<]|[)\\]}>]$");
    private static final Pattern BETWEEN_WORDS = Pattern.compile("[ _/.%-]+");

    /** Each form has three groups: the name before the unit, the unit, and the name after it. */
    static Heading of(String name) {
        if (name.length() <= LONGEST_NAME) {
            for (Pattern form : List.of(BRACKETED, SUFFIXED, IMPERIAL_WORD)) {
                Matcher parts = form.matcher(FullWidth.narrowed(name));
                Optional<Unit> unit = parts.matches() ? Unit.spelt(parts.group(2)) : Optional.empty();
                if (unit.isPresent()) {
                    String quantity = name.substring(0, parts.end(1)) + name.substring(parts.start(3));
                    return new Heading(quantity, unit.get(), form.equals(BRACKETED));
                }
            }
        }
        return new Heading(name, null, false);
    }

    /** This heading with the unit that a cell below it gives, as {@code mm} or {@code [mm]}, if it gives one. */
    Heading over(String cell) {
        return unitIn(cell).map(below -> new Heading(quantity, below, true)).orElse(this);
    }

    static Optional<Unit> unitIn(String cell) {
        return Unit.spelt(OUTER_BRACKETS.matcher(FullWidth.narrowed(cell)).replaceAll(""));
    }

    /** In lower case, with one dot for whatever stands between words: {@code /odom/pose_x} gives "odom.pose.x". */
    String key() {
        return BETWEEN_WORDS
                .matcher(quantity.toLowerCase(Locale.ROOT))
                .replaceAll(" ")
                .strip()
                .replace(' ', '.');
    }
}
