package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;

/** The ids of the rows and of the columns of some {@link Measurements}. */
public record TableIds(List<String> waypoints, List<String> walls) {
    /** The walls' indices by id, so that nothing depends on the order of a file's columns. */
    List<Integer> wallOrder() {
        List<Integer> order = new ArrayList<>();
        for (int wall = 0; wall < walls.size(); wall++) {
            order.add(wall);
        }
        order.sort(Comparator.comparing(walls::get));
        return order;
    }
}
