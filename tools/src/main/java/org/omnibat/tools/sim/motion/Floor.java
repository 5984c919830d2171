package org.omnibat.tools.sim.motion;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.Comparator;
import java.util.Deque;
import java.util.List;
import java.util.PriorityQueue;
import java.util.Queue;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.Door;
import org.omnibat.tools.sim.home.Home;
import org.omnibat.tools.sim.room.Outline;

/** Where in a home a robot fits, on a grid, and the ways from place to place. */
public final class Floor {
    /** The axle keeps this far from everything, so that a device 25 cm off it still clears. */
    private static final double ROBOT_RADIUS_METRES = 0.3;

    private static final double ROBOT_HEIGHT_METRES = 0.55;
    private static final double CELL_METRES = 0.05;

    /** Nearer to things than this, a way counts as longer than it is. */
    private static final double COMFORT_METRES = 0.6;

    private static final double CRAMP_COST = 6;
    private static final int SMOOTHING_CELLS = 4;

    private record Step(int cell, double estimate) {}

    private final Home home;
    private final Vector3 origin;
    private final int columns;
    private final float[] clearance;
    private final BitSet reachable = new BitSet();

    public Floor(Home home) {
        this(home, List.of(), home.doors().get(0).centre());
    }

    private Floor(Home home, List<Door> shut, Vector3 start) {
        this.home = home;
        Outline all = new Outline(home.rooms().stream()
                .flatMap(room -> room.outline().corners().stream())
                .toList());
        origin = new Vector3(all.lowest(0) - 2 * COMFORT_METRES, all.lowest(1) - 2 * COMFORT_METRES, 0);
        int last = (int) ((all.highest(1) + 2 * COMFORT_METRES - origin.y()) / CELL_METRES);
        columns = (int) ((all.highest(0) + 2 * COMFORT_METRES - origin.x()) / CELL_METRES);
        clearance = new float[columns * last];
        Arrays.fill(clearance, (float) COMFORT_METRES);
        home.solids().stream()
                .filter(box -> box.bottom() < ROBOT_HEIGHT_METRES)
                .forEach(box -> keepOff(box.footprint()));
        shut.forEach(door -> keepOff(new Outline(List.of(door.from(), door.to()))));
        flood(cellOf(start));
    }

    /** The floor of one room alone: the largest part that can be reached from one of its doors without leaving it. */
    public static Floor ofRoom(Home home, int room) {
        return home.doors().stream()
                .filter(door -> door.joins(room))
                .map(door -> new Floor(home, home.doors(), door.inside(room, HomeDriver.DOORSTEP_METRES)))
                .max(Comparator.comparingInt(floor -> floor.reachable.cardinality()))
                .orElseThrow();
    }

    /** Whether the robot can drive through every door, and a good way into the room on either side. */
    public boolean isConnected() {
        return home.doors().stream()
                .allMatch(door -> fits(door.inside(door.left(), HomeDriver.DOORSTEP_METRES))
                        && fits(door.inside(door.right(), HomeDriver.DOORSTEP_METRES)));
    }

    boolean fits(Vector3 place) {
        int cell = cellOf(place);
        return cell >= 0 && reachable.get(cell);
    }

    /** The places in a room that the robot can reach. */
    List<Vector3> placesIn(int room) {
        Outline outline = home.rooms().get(room).outline();
        return reachable.stream()
                .filter(cell -> cell % 3 == 0 && clearance[cell] > ROBOT_RADIUS_METRES + CELL_METRES)
                .mapToObj(this::centreOf)
                .filter(place -> outline.depthOf(place) > ROBOT_RADIUS_METRES)
                .toList();
    }

    /** A smooth way between two places where the robot fits, by A*, as points a few centimetres apart. */
    List<Vector3> way(Vector3 from, Vector3 to) {
        int start = cellOf(from);
        int goal = cellOf(to);
        float[] cost = new float[clearance.length];
        int[] previous = new int[clearance.length];
        Arrays.fill(cost, Float.POSITIVE_INFINITY);
        cost[start] = 0;
        BitSet settled = new BitSet();
        Queue<Step> open = new PriorityQueue<>(Comparator.comparingDouble(Step::estimate));
        for (int cell = start; cell != goal; cell = open.remove().cell()) {
            if (settled.get(cell)) {
                continue;
            }
            settled.set(cell);
            for (int next : around(cell)) {
                double cramp = 1 - clearance[next] / COMFORT_METRES;
                double total =
                        cost[cell] + centreOf(cell).distanceTo(centreOf(next)) * (1 + CRAMP_COST * cramp * cramp);
                if (reachable.get(next) && total < cost[next] && !settled.get(next)) {
                    cost[next] = (float) total;
                    previous[next] = cell;
                    open.add(new Step(next, total + centreOf(next).distanceTo(to)));
                }
            }
        }
        List<Vector3> points = new ArrayList<>();
        for (int cell = goal; cell != start; cell = previous[cell]) {
            points.add(centreOf(cell));
        }
        points.add(from);
        Collections.reverse(points);
        return smoothed(smoothed(points));
    }

    private static List<Vector3> smoothed(List<Vector3> points) {
        List<Vector3> result = new ArrayList<>();
        for (int i = 0; i < points.size(); i++) {
            int reach = Math.min(SMOOTHING_CELLS, Math.min(i, points.size() - 1 - i));
            Vector3 sum = points.subList(i - reach, i + reach + 1).stream().reduce(Vector3.ZERO, Vector3::plus);
            result.add(sum.times(1.0 / (2 * reach + 1)));
        }
        return result;
    }

    private void keepOff(Outline footprint) {
        int first = cellOf(new Vector3(footprint.lowest(0) - COMFORT_METRES, footprint.lowest(1) - COMFORT_METRES, 0));
        int last = cellOf(new Vector3(footprint.highest(0) + COMFORT_METRES, footprint.highest(1) + COMFORT_METRES, 0));
        for (int row = first / columns; row <= last / columns; row++) {
            for (int cell = row * columns + first % columns; cell <= row * columns + last % columns; cell++) {
                if (clearance[cell] > 0) {
                    clearance[cell] = (float) Math.min(clearance[cell], -footprint.depthOf(centreOf(cell)));
                }
            }
        }
    }

    private void flood(int start) {
        Deque<Integer> open = new ArrayDeque<>(List.of(start));
        while (!open.isEmpty()) {
            for (int next : around(open.remove())) {
                if (clearance[next] >= ROBOT_RADIUS_METRES && !reachable.get(next)) {
                    reachable.set(next);
                    open.add(next);
                }
            }
        }
    }

    private int[] around(int cell) {
        int up = cell + columns;
        int down = cell - columns;
        return new int[] {cell - 1, cell + 1, up - 1, up, up + 1, down - 1, down, down + 1};
    }

    private int cellOf(Vector3 place) {
        Vector3 at = place.minus(origin).times(1 / CELL_METRES);
        return (int) Math.round(at.y()) * columns + (int) Math.round(at.x());
    }

    private Vector3 centreOf(int cell) {
        int row = cell / columns;
        return new Vector3(origin.x() + (cell % columns) * CELL_METRES, origin.y() + row * CELL_METRES, 0);
    }
}
