package org.omnibat.tools.sim.home;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.room.Material;
import org.omnibat.tools.sim.room.Outline;

/** A piece of furniture, with its usual size in metres. It is built with its back on the x axis, facing along y. */
enum Piece {
    SOFA(2.1, 0.9, 0.85),
    ARMCHAIR(0.85, 0.85, 0.9),
    BED(1.5, 2.05, 0.55),
    WARDROBE(1.5, 0.6, 2.05),
    SHELVES(1.0, 0.32, 1.9),
    SIDEBOARD(1.3, 0.42, 0.75),
    COUNTER(2.2, 0.6, 0.9),
    FRIDGE(0.6, 0.65, 1.8),
    DESK(1.3, 0.65, 0.74),
    TABLE(1.3, 0.8, 0.75),
    CHAIR(0.44, 0.44, 0.9);

    private static final Material WOOD = new Material(0.85, 0.05, 0);
    private static final Material CLOTH = new Material(0.35, 0.5, 0);
    private static final Material BOOKS = new Material(0.5, 0.2, 0.06);
    private static final double LEG_METRES = 0.04;
    private static final double BOARD_METRES = 0.03;
    private static final double SEAT_METRES = 0.45;
    private static final double SHELF_SPACING_METRES = 0.36;
    private static final double WALL_CUPBOARD_METRES = 1.45;

    final double width;
    final double depth;
    final double height;

    Piece(double width, double depth, double height) {
        this.width = width;
        this.depth = depth;
        this.height = height;
    }

    /** Its solid parts, at a given width and height. */
    List<Box> boxes(double w, double h) {
        return switch (this) {
            case SOFA, ARMCHAIR ->
                List.of(part(0, 0, w, 0.25, 0, h, CLOTH), part(0, 0.25, w, depth - 0.25, 0, SEAT_METRES, CLOTH));
            case BED -> List.of(part(0, 0, w, 0.05, 0, 1, WOOD), part(0, 0.05, w, depth - 0.05, 0, h, CLOTH));
            case SHELVES -> List.of(part(0, 0, w, depth, 0, h, BOOKS));
            case WARDROBE, SIDEBOARD, FRIDGE -> List.of(part(0, 0, w, depth, 0, h, WOOD));
            case COUNTER ->
                List.of(part(0, 0, w, depth, 0, h, WOOD), part(0, 0, w, 0.33, WALL_CUPBOARD_METRES, 2.15, WOOD));
            case DESK, TABLE -> onLegs(w, h);
            case CHAIR ->
                Stream.concat(onLegs(w, SEAT_METRES).stream(), Stream.of(part(0, 0, w, BOARD_METRES, 0.6, h, WOOD)))
                        .toList();
        };
    }

    List<HomeRoom.Ledge> ledges(double w, double h) {
        return switch (this) {
            case SHELVES ->
                IntStream.rangeClosed(2, (int) (h / SHELF_SPACING_METRES))
                        .mapToObj(shelf -> ledge(w, depth + 0.01, shelf * SHELF_SPACING_METRES, 0.05))
                        .toList();
            case COUNTER -> List.of(ledge(w, 0.01, WALL_CUPBOARD_METRES - 0.01, 0.33));
            default -> List.of();
        };
    }

    private static HomeRoom.Ledge ledge(double w, double y, double height, double overhang) {
        return new HomeRoom.Ledge(new Vector3(0, y, 0), new Vector3(w, y, 0), height, overhang);
    }

    private List<Box> onLegs(double w, double h) {
        List<Box> parts = new ArrayList<>(List.of(part(0, 0, w, depth, h - BOARD_METRES, h, WOOD)));
        for (double x : new double[] {0, w - LEG_METRES}) {
            for (double y : new double[] {0, depth - LEG_METRES}) {
                parts.add(part(x, y, LEG_METRES, LEG_METRES, 0, h - BOARD_METRES, WOOD));
            }
        }
        return parts;
    }

    private static Box part(double x, double y, double w, double d, double bottom, double top, Material material) {
        return new Box(
                Box.Kind.FURNITURE, Outline.rectangle(w, d).placed(0, new Vector3(x, y, 0)), bottom, top, material);
    }
}
