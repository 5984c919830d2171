package org.omnibat.tools.sim;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.tools.sim.SimulatedSurvey.Run;
import org.omnibat.tools.sim.SimulatedSurvey.Surroundings;
import org.omnibat.tools.sim.motion.Drive;
import org.omnibat.tools.sim.motion.Odometer;
import org.omnibat.tools.sim.room.Face;
import org.omnibat.tools.sim.room.Outline;
import org.omnibat.tools.sim.room.Outlines;
import org.omnibat.tools.sim.room.Room;
import org.omnibat.tools.sim.room.RoomBuilder;
import org.omnibat.tools.sim.sound.Hardware;
import org.omnibat.tools.sim.sound.Mishap;

/** Draws surveys. A family, a seed and a number of pings always give the same one. */
public final class Simulator {
    /** Paths tried in search of one that hears every wall. */
    private static final int PATH_TRIES = 30;

    private static final double PINGS_PER_METRE_OF_WALL = 5;
    private static final int SPARSE_STRIDE = 4;
    private static final List<Mishap> MISHAPS =
            List.of(Mishap.SILENCE, Mishap.BANG, Mishap.LOST_SAMPLES, Mishap.LOST_SAMPLES);

    private final Family family;
    private final long seed;
    private final RandomGenerator random;

    private Simulator(Family family, long seed) {
        this.family = family;
        this.seed = seed;
        random = randomFor(family, seed);
    }

    static RandomGenerator randomFor(Family family, long seed) {
        return new SplittableRandom(
                new SplittableRandom(seed).nextLong() + family.toString().hashCode());
    }

    public static SimulatedSurvey survey(Family family, long seed) {
        return survey(family, seed, List.of(), null);
    }

    /**
     * A survey with more said about it.
     *
     * @param outlines rooms for the family {@link Family#OUTLINE}, whose seeds 1, 2, 3 and so on take them in turn
     * @param pings how many, or null for the family's usual number
     */
    public static SimulatedSurvey survey(Family family, long seed, List<Outline> outlines, @Nullable Integer pings) {
        if (family.isHome()) {
            return HomeSurveys.survey(family, seed, pings);
        }
        Simulator simulator = new Simulator(family, seed);
        Room room = simulator.room(outlines);
        return simulator.runThrough(room, pings == null ? simulator.usualPings(room) : pings);
    }

    /** The sealed room of a survey alone. */
    public static Room room(Family family, long seed) {
        return new Simulator(family, seed).room(List.of());
    }

    private int usualPings(Room room) {
        int forLargeRoom = (int) (PINGS_PER_METRE_OF_WALL * room.outline().perimeter());
        return family == Family.OUTLINE ? Math.max(family.pings(), forLargeRoom) : family.pings();
    }

    private SimulatedSurvey runThrough(Room room, int pings) {
        int stride = family == Family.SPARSE ? SPARSE_STRIDE : 1;
        List<Pose> path = path(room, pings * stride);
        List<Pose> odometry = odometry(room, path);
        Run run = new Run(everyNth(path, stride), everyNth(odometry, stride), mishaps(pings));
        Surroundings surroundings = new Surroundings(
                room.dimension(),
                ping -> room,
                0,
                () -> Truth.of(room, run.path(), run.mishaps().keySet()));
        return new SimulatedSurvey(family + "-" + seed, surroundings, run, hardware(), random);
    }

    private Room room(List<Outline> outlines) {
        Outline outline = outline(outlines);
        RoomBuilder room = new RoomBuilder(outline, random);
        return switch (family) {
            case FURNISHED -> room.cupboard().cupboard().chair().chair().build();
            case HARSH -> room.curtain().build();
            case FLYING -> room.leaning().build();
            case ROUGH -> room.roughWalls().foldedCeiling().chair().build();
            case OPEN_AIR -> RoomBuilder.openAir(outline);
            default -> room.build();
        };
    }

    private Outline outline(List<Outline> given) {
        return switch (family) {
            case POLYGON, FLYING -> Outlines.convex(random);
            case RECTANGLE -> Outlines.rectangle(random);
            case LSHAPE -> Outlines.lShape(random);
            case OUTLINE -> given.get(Math.floorMod(seed - 1, given.size()));
            default -> Outlines.convexOrRectangle(random);
        };
    }

    /** The first path that hears every wall well, or else the one that misses the fewest. */
    private List<Pose> path(Room room, int pings) {
        List<Pose> best = List.of();
        long fewestMissed = Long.MAX_VALUE;
        for (int i = 0; i < PATH_TRIES && fewestMissed > 0; i++) {
            List<Pose> path = family.drive().through(room, pings, random);
            long missed = room.faces().stream()
                    .filter(face -> face.kind() == Face.Kind.WALL)
                    .filter(face -> Truth.shareHeard(room, face, path) < Truth.LEAST_SHARE_HEARD)
                    .count();
            if (missed < fewestMissed) {
                fewestMissed = missed;
                best = path;
            }
        }
        return best;
    }

    /** Every other stuck robot spins its wheels, and so believes that it drives. */
    private List<Pose> odometry(Room room, List<Pose> path) {
        boolean deceived = family == Family.WRONG_ODOMETRY || (family == Family.STUCK && seed % 2 == 0);
        List<Pose> believed = deceived ? Drive.ROAM.through(room, path.size(), random) : path;
        return Odometer.along(believed, room.dimension(), family == Family.HARSH ? 2 : 1, random);
    }

    private Hardware hardware() {
        Hardware hardware = Hardware.cheap(random);
        return switch (family) {
            case HARSH ->
                hardware.gain(random.nextDouble(0.15, 0.19))
                        .directivity(random.nextDouble(0.4, 0.7))
                        .noiseRms(random.nextDouble(0.0024, 0.004))
                        .offset(random.nextDouble(-0.05, 0.05));
            case ROUGH ->
                hardware.ringingSeconds(random.nextDouble(0.001, 0.003))
                        .channels(1, random.nextDouble(0.5, 1))
                        .clockPpm(random.nextDouble(-100, 100));
            default -> hardware;
        };
    }

    private Map<Integer, Mishap> mishaps(int pings) {
        Map<Integer, Mishap> mishaps = new HashMap<>();
        while (family == Family.HARSH && mishaps.size() < Math.min(MISHAPS.size(), pings / 2)) {
            mishaps.putIfAbsent(random.nextInt(pings), MISHAPS.get(mishaps.size()));
        }
        return mishaps;
    }

    private static List<Pose> everyNth(List<Pose> poses, int stride) {
        return IntStream.range(0, poses.size() / stride)
                .mapToObj(i -> poses.get(i * stride))
                .toList();
    }
}
