package org.omnibat.tools.sim.echo;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.tools.sim.home.Box;
import org.omnibat.tools.sim.home.Home;
import org.omnibat.tools.sim.home.HomeRoom;
import org.omnibat.tools.sim.room.Acoustics;
import org.omnibat.tools.sim.room.Arrival;
import org.omnibat.tools.sim.room.Material;
import org.omnibat.tools.sim.room.Room.Reverberation;
import org.omnibat.tools.sim.room.Room.Scatterer;

/** How a home sounds. The device hears its own room, and through the doors the rooms next to it. */
public final class HomeAcoustics implements Acoustics {
    /** An underside further to the side than this shows only its edge, which the upright faces account for. */
    private static final double OVERHEAD_METRES = 0.8;

    /** The diffuse energy for each metre of path, in a room 1 m across: from the start, and after each ceiling echo. */
    private static final double LOW_SCATTER = 0.16;

    private static final double HIGH_SCATTER = 0.045;
    private static final double REVERBERANT_SCATTER = 0.09;
    private static final double DECAY_SECONDS = 0.45;
    private static final double STEEP_RADIANS = 1;
    private static final Material HARD = new Material(1, 0, 0);

    private final Home home;
    private final List<Surfaces> rooms;

    public HomeAcoustics(Home home) {
        this(
                home,
                IntStream.range(0, home.rooms().size())
                        .mapToObj(i -> Surfaces.of(home.rooms().get(i), i))
                        .toList());
    }

    private HomeAcoustics(Home home, List<Surfaces> rooms) {
        this.home = home;
        this.rooms = rooms;
    }

    /** The same home with one more thing in it. */
    public HomeAcoustics with(Box box) {
        int index = home.roomAt(Block.of(box).centre());
        List<Surfaces> changed = new ArrayList<>(rooms);
        changed.set(index, rooms.get(index).with(List.of(box), index));
        return new HomeAcoustics(home, changed);
    }

    @Override
    public List<Arrival> echoes(Vector3 speaker, Vector3 microphone) {
        int index = home.roomAt(speaker);
        List<Surfaces> earshot = new ArrayList<>(List.of(rooms.get(index)));
        home.doors().stream()
                .filter(door -> door.joins(index))
                .forEach(door -> earshot.add(rooms.get(door.beyond(index))));
        List<Arrival> arrivals = Reflections.find(rooms, earshot, speaker, microphone);
        addOverhead(earshot, speaker, microphone, arrivals);
        addTrinkets(earshot.get(0), speaker, microphone, arrivals);
        return arrivals;
    }

    /** Scattering starts at the nearest wall, and grows each time that the sound comes down from the ceiling. */
    @Override
    public List<Tail> tails(Vector3 device) {
        HomeRoom room = home.rooms().get(home.roomAt(device));
        Storey storey = Storey.of(room);
        double size = Math.sqrt(room.outline().area());
        double lit = Math.pow(storey.ceiling().reflection(), 2) / size;
        double nearest = Math.max(0.3, room.outline().depthOf(device));
        double headroom = room.height() - device.z();
        return List.of(
                new Tail(2 * nearest, 2, 0, new Reverberation(LOW_SCATTER / size, DECAY_SECONDS)),
                new Tail(2 * headroom, 0.2, STEEP_RADIANS, new Reverberation(HIGH_SCATTER * lit, DECAY_SECONDS)),
                new Tail(
                        4 * headroom, 0.5, STEEP_RADIANS, new Reverberation(REVERBERANT_SCATTER * lit, DECAY_SECONDS)));
    }

    /** The undersides of lintels and tables, and what they leave of the flutter between floor and ceiling. */
    private static void addOverhead(
            List<Surfaces> earshot, Vector3 speaker, Vector3 microphone, List<Arrival> arrivals) {
        Vector3 middle = speaker.plus(microphone).times(0.5);
        double open = 1;
        for (Surfaces room : earshot) {
            for (Block block : room.blocks()) {
                double rise = block.box().bottom() - middle.z();
                Vector3 point = block.underside(middle);
                if (rise > 0 && Track.planDistance(point, middle) < OVERHEAD_METRES) {
                    double share = block.shareAbove(middle, Fresnel.width(rise, 2 * rise));
                    Material material = block.box().material();
                    double metres = speaker.distanceTo(point) + point.distanceTo(microphone);
                    arrivals.add(new Arrival(
                            metres,
                            share * material.reflection() / metres,
                            material,
                            point.minus(speaker).unit(),
                            microphone.minus(point).unit()));
                    open *= 1 - share;
                }
            }
        }
        Storey storey = Storey.of(earshot.get(0).room());
        for (int level = -Reflections.MOST_LEVELS; level <= Reflections.MOST_LEVELS; level++) {
            if (level != 0) {
                Vector3 ray = image(microphone, storey, level).minus(speaker);
                Material material = storey.after(HARD, level);
                double amplitude = material.reflection() * (level == -1 ? 1 : open) / ray.length();
                Vector3 leaving = ray.unit();
                Vector3 arriving = level % 2 == 0 ? leaving : flipped(leaving);
                arrivals.add(new Arrival(ray.length(), amplitude, material, leaving, arriving));
            }
        }
    }

    /** Each way to a small thing and back is either straight or by the ceiling. */
    private static void addTrinkets(Surfaces room, Vector3 speaker, Vector3 microphone, List<Arrival> arrivals) {
        Storey storey = Storey.of(room.room());
        for (Scatterer trinket : room.room().contents().trinkets()) {
            if (!Shadows.isClear(room.walls(), speaker, trinket.position())) {
                continue;
            }
            for (int out = 0; out <= 1; out++) {
                for (int back = 0; back <= 1; back++) {
                    Vector3 there = image(trinket.position(), storey, out).minus(speaker);
                    Vector3 inward = microphone.minus(image(trinket.position(), storey, back));
                    Material material = storey.after(storey.after(HARD, out), back);
                    double amplitude =
                            material.reflection() * trinket.sizeMetres() / (there.length() * inward.length());
                    arrivals.add(new Arrival(
                            there.length() + inward.length(), amplitude, material, there.unit(), inward.unit()));
                }
            }
        }
    }

    private static Vector3 image(Vector3 point, Storey storey, int level) {
        return new Vector3(point.x(), point.y(), storey.image(point.z(), level));
    }

    private static Vector3 flipped(Vector3 direction) {
        return new Vector3(direction.x(), direction.y(), -direction.z());
    }
}
