package org.omnibat.tools.sim.motion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.random.RandomGenerator;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.Door;
import org.omnibat.tools.sim.home.Home;

/**
 * A robot on an endless tour of a home. Each lap looks round every room and passes through every door, or stays in one
 * room. Poses are those of the axle, on the floor.
 */
public final class HomeDriver {
    /** A door is passed by driving between the points this far before and behind it. */
    static final double DOORSTEP_METRES = 0.5;

    private static final double STEP_METRES = 0.165;
    private static final double STEP_SPREAD = 0.2;
    private static final double SQUARE_METRES_A_STOP = 4.5;
    private static final int FEWEST_STOPS = 3;
    private static final int PLACES_COMPARED = 12;

    /** A sharper bend than this is taken on the spot, in the time that a short drive would take. */
    private static final double SHARPEST_BEND_RADIANS = 0.6;

    private static final double METRES_A_RADIAN = 0.09;

    private final Home home;
    private final Floor floor;
    private final boolean leavesRoom;
    private final int firstRoom;
    private final RandomGenerator random;
    private final Vector3 dock;
    private final Deque<Vector3> stops = new ArrayDeque<>();
    private final Deque<Vector3> way = new ArrayDeque<>();
    private Vector3 place;
    private double heading;
    private int laps;

    public HomeDriver(Home home, Floor floor, int firstRoom, boolean leavesRoom, RandomGenerator random) {
        this.home = home;
        this.floor = floor;
        this.firstRoom = firstRoom;
        this.leavesRoom = leavesRoom;
        this.random = random;
        List<Vector3> places = floor.placesIn(firstRoom);
        dock = places.get(random.nextInt(places.size()));
        place = dock;
        heading = Angles.headingOf(nextPoint().minus(place));
    }

    public Pose pose() {
        return Angles.pose(place, heading);
    }

    /** Whether it has been all the way round and is back where it started. */
    public boolean hasLapped() {
        return laps > 1;
    }

    /** Drives on to the next ping of a survey. */
    public Pose step() {
        return advance(STEP_METRES * (1 + random.nextDouble(-STEP_SPREAD, STEP_SPREAD)));
    }

    public Pose advance(double metres) {
        double left = metres;
        while (left > 1e-9) {
            Vector3 ahead = nextPoint().minus(place);
            double bend = Angles.wrap(Angles.headingOf(ahead) - heading);
            if (Math.abs(bend) > SHARPEST_BEND_RADIANS) {
                double turn = Math.min(Math.abs(bend), left / METRES_A_RADIAN);
                heading += Math.copySign(turn, bend);
                left -= turn * METRES_A_RADIAN;
            } else {
                double drive = Math.min(left, ahead.length());
                heading += bend;
                place = place.plus(ahead.unit().times(drive));
                left -= drive;
            }
        }
        return pose();
    }

    private Vector3 nextPoint() {
        while (way.isEmpty() || way.element().distanceTo(place) < 1e-6) {
            if (!way.isEmpty()) {
                way.remove();
            } else if (!stops.isEmpty()) {
                way.addAll(floor.way(place, stops.remove()));
            } else {
                laps++;
                visit(firstRoom, dock, new HashSet<>(), new HashSet<>());
                stops.add(dock);
            }
        }
        return way.element();
    }

    /** Depth first over the doors, so that a door which closes a loop is driven too. */
    private void visit(int room, Vector3 entry, Set<Integer> seen, Set<Door> driven) {
        if (!seen.add(room)) {
            return;
        }
        lookRound(room, entry);
        for (Door door : home.doors()) {
            if (leavesRoom && door.joins(room) && driven.add(door)) {
                Vector3 beyond = door.inside(door.beyond(room), DOORSTEP_METRES);
                stops.add(door.inside(room, DOORSTEP_METRES));
                stops.add(beyond);
                visit(door.beyond(room), beyond, seen, driven);
            }
        }
    }

    /** Stops that are far from each other, in order round the room. The way to its doors covers a corridor. */
    private void lookRound(int room, Vector3 entry) {
        long doors = home.doors().stream().filter(door -> door.joins(room)).count();
        if (leavesRoom && doors > 2) {
            return;
        }
        List<Vector3> places = floor.placesIn(room);
        double area = home.rooms().get(room).outline().area();
        int count = Math.max(FEWEST_STOPS, (int) (area / SQUARE_METRES_A_STOP));
        List<Vector3> chosen = new ArrayList<>(List.of(entry));
        while (chosen.size() <= count) {
            chosen.add(random.ints(PLACES_COMPARED, 0, places.size())
                    .mapToObj(places::get)
                    .max(Comparator.comparingDouble(option -> chosen.stream()
                            .mapToDouble(option::distanceTo)
                            .min()
                            .orElseThrow()))
                    .orElseThrow());
        }
        Vector3 centre = chosen.stream().reduce(Vector3.ZERO, Vector3::plus).times(1.0 / chosen.size());
        double start = Angles.headingOf(entry.minus(centre)) + Math.PI;
        chosen.stream()
                .skip(1)
                .sorted(Comparator.comparingDouble(stop -> Angles.wrap(Angles.headingOf(stop.minus(centre)) - start)))
                .forEach(stops::add);
    }
}
