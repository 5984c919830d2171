package org.omnibat.device.table;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.regex.Pattern;

/** The units that people write beside a number or in a column's name. */
public enum Unit {
    METRE(Kind.LENGTH, 1, "m|met(er|re|ro)s?|mètres?"),
    DECIMETRE(Kind.LENGTH, 0.1, "dm|decimet(er|re)s?"),
    CENTIMETRE(Kind.LENGTH, 0.01, "cms?|[cz]entim[eè]t(er|re)s?"),
    MILLIMETRE(Kind.LENGTH, 0.001, "mm|millim[eè]t(er|re)s?"),
    KILOMETRE(Kind.LENGTH, 1000, "km|kilomet(er|re)s?"),
    INCH(Kind.LENGTH, 0.0254, "ins?|inch(es)?|\"|''|″|”"),
    FOOT(Kind.LENGTH, 0.3048, "ft|feet|foot|'|′|’"),
    YARD(Kind.LENGTH, 0.9144, "yds?|yards?"),
    RADIAN(Kind.ANGLE, 1, "rads?|radians?"),
    MILLIRADIAN(Kind.ANGLE, 0.001, "mrad|milliradians?"),
    DEGREE(Kind.ANGLE, Math.PI / 180, "degs?|degrees?|°|º"),
    GON(Kind.ANGLE, Math.PI / 200, "gons?|gradians?"),
    TURN(Kind.ANGLE, 2 * Math.PI, "revs?|revolutions?|turns"),
    SECOND(Kind.TIME, 1, "s|secs?|seconds?"),
    MINUTE(Kind.TIME, 60, "mins|minutes"),
    MILLISECOND(Kind.TIME, 1e-3, "ms|msecs?|millis|milliseconds?"),
    MICROSECOND(Kind.TIME, 1e-6, "[uµμ]s|usecs?|micros|microseconds?"),
    NANOSECOND(Kind.TIME, 1e-9, "ns|nsecs?|nanos|nanoseconds?");

    /** What a unit measures. */
    public enum Kind {
        LENGTH,
        ANGLE,
        TIME
    }

    private final Kind kind;
    private final double size;
    private final Pattern spellings;

    Unit(Kind kind, double size, String spellings) {
        this.kind = kind;
        this.size = size;
        this.spellings = Pattern.compile("(in )?(" + spellings + ")\\.?");
    }

    /** In any letter case. */
    public static Optional<Unit> spelt(String word) {
        String lower = word.strip().toLowerCase(Locale.ROOT);
        return Arrays.stream(values())
                .filter(unit -> unit.spellings.matcher(lower).matches())
                .findFirst();
    }

    public Kind kind() {
        return kind;
    }

    /** In metres, radians or seconds. */
    public double size() {
        return size;
    }

    /** Numbers in these units are of the size of metres, so that nothing would show a mix-up. */
    public boolean isImperial() {
        return this == INCH || this == FOOT || this == YARD;
    }
}
