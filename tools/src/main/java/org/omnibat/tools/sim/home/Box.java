package org.omnibat.tools.sim.home;

import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Material;
import org.omnibat.tools.sim.room.Outline;

/**
 * An upright block, such as a wardrobe, a table's top or the leaf of a door. Heights are metres above the floor.
 *
 * @param footprint a rectangle
 */
public record Box(Kind kind, Outline footprint, double bottom, double top, Material material) {
    /** What a box is part of. */
    public enum Kind {
        WALL,
        FITTING,
        FURNITURE,
        PERSON
    }

    /** The rectangle that has one side between two points, and lies to its left. */
    static Outline leftOf(Vector3 from, Vector3 to, double depth) {
        Vector3 out = to.minus(from).unit().turned(Math.PI / 2).times(depth);
        return new Outline(List.of(from, to, to.plus(out), from.plus(out)));
    }

    /** A rectangle around a point, with its length along a heading. */
    static Outline around(Vector3 centre, double heading, double length, double width) {
        Vector3 corner = new Vector3(-length / 2, -width / 2, 0).turned(heading);
        return Outline.rectangle(length, width).placed(heading, centre.plus(corner));
    }

    /** Someone who stands at a place. Clothes and a round body send little back. */
    public static Box person(Pose pose) {
        Outline footprint = around(new Vector3(pose.x(), pose.y(), 0), pose.yaw(), 0.26, 0.44);
        return new Box(Kind.PERSON, footprint, 0, 1.75, new Material(0.5, 0.4, 0.03));
    }
}
