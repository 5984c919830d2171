package org.omnibat.tools.sim.home;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.omnibat.tools.sim.room.Material;
import org.omnibat.tools.sim.room.Outline;

/** Draws a home. It starts as an ordinary furnished flat, and each setter changes this object and returns it. */
public final class HomeBuilder {
    private static final int FURNISHED_TRINKETS = 24;
    private static final int VACANT_TRINKETS = 5;

    private final RandomGenerator random;
    private int wings = 1;
    private boolean furnished = true;
    private boolean stepped;
    private boolean sheared;
    private Shape living;
    private @Nullable Material ceiling;

    public HomeBuilder(RandomGenerator random) {
        this.random = random;
        living = random.nextInt(10) < 7 ? Shape.RECTANGLE : random.nextBoolean() ? Shape.SLANTED : Shape.L;
        stepped = random.nextInt(4) == 0;
        ceiling = new Material(random.nextDouble(0.88, 0.98), random.nextDouble(0.08), 0);
    }

    /** Each wing has a corridor and four rooms. */
    public HomeBuilder wings(int count) {
        wings = count;
        return this;
    }

    public HomeBuilder vacant() {
        furnished = false;
        return this;
    }

    public HomeBuilder livingRoom(Shape shape) {
        living = shape;
        return this;
    }

    /** Gives each room a ceiling height of its own. */
    public HomeBuilder steppedCeilings() {
        stepped = true;
        return this;
    }

    /** Leaves no corner square. */
    public HomeBuilder sheared() {
        sheared = true;
        return this;
    }

    /** Acoustic tiles. */
    public HomeBuilder softCeiling() {
        ceiling = new Material(random.nextDouble(0.12, 0.35), random.nextDouble(0.2, 0.6), 0);
        return this;
    }

    public HomeBuilder noCeiling() {
        ceiling = null;
        return this;
    }

    /** Each call draws another home. */
    public Home build() {
        Layout layout = new Layout(wings, living, random);
        layout.distort(sheared ? Math.toRadians(random.nextDouble(3, 10)) * (random.nextBoolean() ? 1 : -1) : 0);
        double height = ceilingHeight();
        List<HomeRoom> rooms = new ArrayList<>();
        for (int i = 0; i < layout.outlines.size(); i++) {
            rooms.add(room(layout, i, stepped ? ceilingHeight() : height));
        }
        return new Home(List.copyOf(rooms), List.copyOf(layout.doors));
    }

    private double ceilingHeight() {
        return random.nextInt(4) == 0 ? random.nextDouble(2.8, 3.5) : random.nextDouble(2.35, 2.8);
    }

    private HomeRoom room(Layout layout, int index, double height) {
        Outline outline = layout.outlines.get(index);
        Layout.Use use = layout.uses.get(index);
        List<Side> sides = Side.of(outline, layout.doors);
        Furnisher furnisher = new Furnisher(outline, sides, random);
        for (Door door : layout.doors) {
            // Doors open away from a corridor.
            boolean opensLeft = layout.uses.get(door.left()) != Layout.Use.CORRIDOR;
            if (opensLeft && door.left() == index) {
                furnisher.hangDoor(door.from(), door.to());
            } else if (!opensLeft && door.right() == index) {
                furnisher.hangDoor(door.to(), door.from());
            }
        }
        furnisher.addWindow();
        if (furnished) {
            furnisher.furnish(use);
        }
        furnisher.strew(furnished && use != Layout.Use.CORRIDOR ? FURNISHED_TRINKETS : VACANT_TRINKETS, height);
        Material walls = new Material(random.nextDouble(0.88, 0.98), random.nextDouble(0.08), 0);
        // Carpet or boards, less what the robot's own body keeps from the floor.
        Material floor = random.nextInt(3) == 0
                ? new Material(random.nextDouble(0.25, 0.5), 0.4, 0)
                : new Material(random.nextDouble(0.5, 0.8), 0.05, 0);
        return new HomeRoom(outline, sides, height, walls, floor, ceiling, furnisher.contents());
    }
}
