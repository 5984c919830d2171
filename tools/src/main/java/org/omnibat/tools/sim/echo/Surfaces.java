package org.omnibat.tools.sim.echo;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.home.HomeRoom;

/**
 * What reflects and hides sound in one room.
 *
 * @param large the faces that are big enough to take part in an echo of two bounces
 * @param small the other faces, and ledges
 */
record Surfaces(HomeRoom room, List<Panel> walls, List<Panel> large, List<Panel> small, List<Block> blocks) {
    private static final double LARGE_METRES = 0.35;

    static Surfaces of(HomeRoom room, int index) {
        List<Panel> walls =
                room.sides().stream().map(side -> Panel.wall(side, room, index)).toList();
        List<Panel> ledges = room.contents().ledges().stream()
                .map(ledge -> Panel.ledge(ledge, index))
                .toList();
        return new Surfaces(room, walls, List.of(), ledges, List.of())
                .with(room.contents().boxes(), index);
    }

    Surfaces with(List<Box> boxes, int index) {
        List<Panel> allLarge = new ArrayList<>(large);
        List<Panel> allSmall = new ArrayList<>(small);
        List<Block> allBlocks = new ArrayList<>(blocks);
        for (Box box : boxes) {
            allBlocks.add(Block.of(box));
            for (Panel face : Panel.facesOf(box, index)) {
                boolean isLarge = Math.min(face.length(), face.top() - face.bottom()) > LARGE_METRES;
                (isLarge ? allLarge : allSmall).add(face);
            }
        }
        return new Surfaces(room, walls, allLarge, allSmall, allBlocks);
    }
}
