package org.omnibat.tools.sim;

import java.util.Arrays;
import java.util.Locale;
import java.util.stream.Collectors;
import org.omnibat.config.InputException;
import org.omnibat.tools.sim.motion.Drive;

/** A kind of room and run, of which each seed gives another. */
public enum Family {
    VACANT(Extent.ROOM, 80),
    LIVED_IN(Extent.ROOM, 80),
    FORWARD(Extent.ROOM, 80),
    EVEN(Extent.ROOM, 80),
    OFF_AXLE(Extent.ROOM, 80),
    SOFT_CEILING(Extent.ROOM, 80),
    NO_CEILING(Extent.ROOM, 80),
    ODD_ROOM(Extent.ROOM, 100),
    VACANT_FLAT(Extent.FLAT, 300),
    FLAT(Extent.FLAT, 300),
    ODD_FLAT(Extent.FLAT, 300),
    RETURN(Extent.FLAT, 100),
    MANSION(Extent.FLAT, 1000),
    POLYGON(Drive.ROAM, 80),
    RECTANGLE(Drive.ROAM, 80),
    WHEELS(Drive.CIRCLE, 80),
    FURNISHED(Drive.ROAM, 80),
    LSHAPE(Drive.ROAM, 80),
    HARSH(Drive.ROAM, 80),
    FLYING(Drive.ROAM, 80),
    SPARSE(Drive.ROAM, 20),
    ROUGH(Drive.ROAM, 80),
    OUTLINE(Drive.ROAM, 80),
    PARKED(Drive.PARK, 180),
    WALL_FOLLOWING(Drive.FOLLOW_WALL, 140),
    STRAIGHT(Drive.STRAIGHT, 30),
    STUCK(Drive.STAND, 60),
    HANDFUL(Drive.ROAM, 4),
    OPEN_AIR(Drive.ROAM, 60),
    WRONG_ODOMETRY(Drive.ROAM, 80);

    /** What is toured: a sealed room, the living room of a home, or all of a home. */
    private enum Extent {
        SEALED,
        ROOM,
        FLAT
    }

    private final Extent extent;
    private final Drive drive;
    private final int pings;

    Family(Extent extent, int pings) {
        this(extent, Drive.ROAM, pings);
    }

    Family(Drive drive, int pings) {
        this(Extent.SEALED, drive, pings);
    }

    Family(Extent extent, Drive drive, int pings) {
        this.extent = extent;
        this.drive = drive;
        this.pings = pings;
    }

    public static Family named(String name) {
        for (Family family : values()) {
            if (family.toString().equalsIgnoreCase(name)) {
                return family;
            }
        }
        String names = Arrays.stream(values()).map(Family::toString).collect(Collectors.joining(", "));
        throw new InputException("there is no family " + InputException.quote(name) + ": choose one of " + names);
    }

    /** Whether it has doors and a real speaker, and its truth a floor plan. */
    public boolean isHome() {
        return extent != Extent.SEALED;
    }

    /** Whether the robot drives from room to room. */
    public boolean isFlat() {
        return extent == Extent.FLAT;
    }

    Drive drive() {
        return drive;
    }

    /** How many pings a survey has unless told otherwise. A tour of a home goes on until its lap is complete. */
    int pings() {
        return pings;
    }

    /** Whether the run does not determine a room, so that its map must never be called unique. */
    public boolean isDegenerate() {
        return switch (this) {
            case STRAIGHT, STUCK, HANDFUL, OPEN_AIR, WRONG_ODOMETRY -> true;
            default -> false;
        };
    }

    @Override
    public String toString() {
        return name().toLowerCase(Locale.ROOT).replace('_', '-');
    }
}
