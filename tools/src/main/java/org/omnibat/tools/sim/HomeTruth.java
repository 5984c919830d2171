package org.omnibat.tools.sim;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.Truth.TrueWall;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.home.Door;
import org.omnibat.tools.sim.home.Home;
import org.omnibat.tools.sim.home.HomeRoom;
import org.omnibat.tools.sim.home.Side;
import org.omnibat.tools.sim.room.Outline;

/**
 * What the truth of a home holds beside walls and waypoints, in the same frame.
 *
 * @param mounting where the device is in the robot's frame: off the axle, and above the floor
 * @param warmerCelsius the true temperature less the stated one
 * @param visits one for each ping
 */
public record HomeTruth(
        Vector3 mounting,
        double warmerCelsius,
        List<TrueRoom> rooms,
        List<TrueDoorway> doorways,
        List<Box> solids,
        List<Visit> visits) {
    /** A room counts as toured once this many pings were made in it. */
    private static final int FEWEST_PINGS = 10;

    /** The robot is in a doorway within this distance of its centre. */
    private static final double THRESHOLD_METRES = 0.6;

    /**
     * A room.
     *
     * @param height from floor to ceiling, or null where it is open above
     * @param pings how many were made in it
     */
    public record TrueRoom(Outline outline, @Nullable Double height, int pings) {
        public boolean toured() {
            return pings >= FEWEST_PINGS;
        }
    }

    /** The robot's heading at a ping, and the index of the room that it was in. */
    public record Visit(double yaw, int room) {}

    /** A doorway, and whether the robot went through it. */
    public record TrueDoorway(Vector3 from, Vector3 to, boolean driven) {
        public Vector3 centre() {
            return from.plus(to).times(0.5);
        }
    }

    /** The truth of a path of the device, in the frame of a pose. */
    static Truth truthOf(HomeScene scene, Pose origin, List<Pose> path, double warmerCelsius) {
        Home home = scene.home();
        UnaryOperator<Vector3> seen = point -> Truth.seenFrom(origin, point, 2);
        int[] whereabouts =
                path.stream().mapToInt(pose -> home.roomAt(pose.position())).toArray();
        List<TrueRoom> rooms = new ArrayList<>();
        List<TrueWall> walls = new ArrayList<>();
        for (int i = 0; i < home.rooms().size(); i++) {
            HomeRoom room = home.rooms().get(i);
            int index = i;
            List<Vector3> inside = IntStream.range(0, path.size())
                    .filter(ping -> whereabouts[ping] == index)
                    .mapToObj(ping -> seen.apply(path.get(ping).position()))
                    .toList();
            TrueRoom trueRoom = new TrueRoom(
                    moved(room.outline(), seen), room.ceiling() == null ? null : room.height(), inside.size());
            rooms.add(trueRoom);
            for (int side = 0; side < room.outline().size(); side++) {
                walls.add(wallOf(trueRoom, side, inside));
            }
        }
        List<TrueDoorway> doorways = home.doors().stream()
                .map(door -> new TrueDoorway(
                        seen.apply(door.from()), seen.apply(door.to()), isDriven(door, path, whereabouts)))
                .toList();
        List<Box> solids = moved(home.solids(), seen);
        List<Visit> visits = IntStream.range(0, path.size())
                .mapToObj(ping -> new Visit(
                        Math.IEEEremainder(path.get(ping).yaw() - origin.yaw(), 2 * Math.PI), whereabouts[ping]))
                .toList();
        HomeTruth plan = new HomeTruth(scene.mounting(), warmerCelsius, rooms, doorways, solids, visits);
        return new Truth(2, rooms.get(0).height(), walls, Truth.waypointsOf(origin, path, 2), List.of(), plan);
    }

    /** The floor plan in another frame. Headings stay as they are. */
    public HomeTruth moved(UnaryOperator<Vector3> motion) {
        return new HomeTruth(
                mounting,
                warmerCelsius,
                rooms.stream()
                        .map(room -> new TrueRoom(moved(room.outline(), motion), room.height(), room.pings()))
                        .toList(),
                doorways.stream()
                        .map(door -> new TrueDoorway(motion.apply(door.from()), motion.apply(door.to()), door.driven()))
                        .toList(),
                moved(solids, motion),
                visits);
    }

    HomeTruth upTo(int pings) {
        List<Visit> first = visits.stream().limit(pings).toList();
        List<TrueRoom> soFar = IntStream.range(0, rooms.size())
                .mapToObj(i -> new TrueRoom(rooms.get(i).outline(), rooms.get(i).height(), (int)
                        first.stream().filter(visit -> visit.room() == i).count()))
                .toList();
        return new HomeTruth(mounting, warmerCelsius, soFar, doorways, solids, first);
    }

    /** The index of each wall's room. The truth lists walls room by room. */
    List<Integer> roomsOfWalls() {
        return IntStream.range(0, rooms.size())
                .boxed()
                .flatMap(i -> Collections.nCopies(rooms.get(i).outline().size(), i).stream())
                .toList();
    }

    private static TrueWall wallOf(TrueRoom room, int index, List<Vector3> places) {
        Side side = new Side(room.outline().corner(index), room.outline().corner(index + 1), List.of());
        Vector3 along = room.outline().side(index);
        long heard = places.stream()
                .map(place -> place.minus(side.from()))
                .filter(away ->
                        away.dot(side.normal()) < 0 && away.dot(along) > 0 && away.dot(along) < along.dot(along))
                .count();
        return new TrueWall(
                side.normal(),
                side.normal().dot(side.from()),
                List.of(side.from(), side.to()),
                (int) heard,
                room.toured());
    }

    private static boolean isDriven(Door door, List<Pose> path, int[] whereabouts) {
        return IntStream.range(1, path.size())
                .filter(ping -> whereabouts[ping] != whereabouts[ping - 1])
                .mapToObj(ping -> new Vector3(path.get(ping).x(), path.get(ping).y(), 0))
                .anyMatch(place -> place.distanceTo(door.centre()) < THRESHOLD_METRES);
    }

    private static List<Box> moved(List<Box> boxes, UnaryOperator<Vector3> motion) {
        return boxes.stream()
                .map(box ->
                        new Box(box.kind(), moved(box.footprint(), motion), box.bottom(), box.top(), box.material()))
                .toList();
    }

    private static Outline moved(Outline outline, UnaryOperator<Vector3> motion) {
        return new Outline(outline.corners().stream().map(motion).toList());
    }
}
