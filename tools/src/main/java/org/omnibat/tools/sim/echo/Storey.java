package org.omnibat.tools.sim.echo;

import java.util.Objects;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.home.HomeRoom;
import org.omnibat.tools.sim.room.Material;

/**
 * A room's floor and ceiling, unfolded: a ray that bounces between them runs straight through a stack of mirrored
 * rooms. Level 1 is the image in the ceiling, and level -1 the image in the floor.
 */
record Storey(double height, Material floor, Material ceiling) {
    private static final Material SKY = new Material(0, 0, 0);

    static Storey of(HomeRoom room) {
        return new Storey(room.height(), room.floor(), Objects.requireNonNullElse(room.ceiling(), SKY));
    }

    /** The unfolded height of a point's image. */
    double image(double z, int level) {
        return level % 2 == 0 ? level * height + z : (level + 1) * height - z;
    }

    int levelOf(double unfolded) {
        return (int) Math.floor(unfolded / height);
    }

    /** The height above the floor that an unfolded one stands for. */
    double fold(double unfolded) {
        return Math.abs(unfolded - 2 * height * Math.rint(unfolded / (2 * height)));
    }

    /** A surface, followed by all the bounces on the way to a level. */
    Material after(Material first, int level) {
        Material sum = first;
        for (int i = 0; i < Math.abs(level); i++) {
            sum = sum.then((i % 2 == 0) == (level > 0) ? ceiling : floor);
        }
        return sum;
    }

    /** The share of a ray that meets something between two heights. What touches floor or ceiling goes on in its image. */
    double share(double unfolded, double bottom, double top, double rayWidth) {
        if (bottom <= 0 && top >= height) {
            return 1;
        }
        double z = fold(unfolded);
        return Fresnel.share(
                (bottom <= 0 ? -top : bottom) - z, (top >= height ? 2 * height - bottom : top) - z, rayWidth);
    }

    /** How far a ray between two unfolded heights would have to rise or sink to miss a box; negative if it misses. */
    double depthIn(Box box, double from, double to) {
        double middle = fold((from + to) / 2);
        double half = Math.abs(to - from) / 2;
        double under = box.bottom() <= 0 ? Double.POSITIVE_INFINITY : middle + half - box.bottom();
        return Math.min(box.top() - Math.max(0, middle - half), under);
    }
}
