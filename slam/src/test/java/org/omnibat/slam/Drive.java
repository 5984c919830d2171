package org.omnibat.slam;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** A true path through a {@link Hall}, and the pings made along it. A ping's id is its index. */
record Drive(Hall hall, int dimension, List<Pose> truth, List<Ping> pings) {
    static final double STEP_METRES = 0.15;

    /** Once round {@link Hall#CONVEX}, in about 60 pings. */
    static final List<Vector3> LOOP =
            Hall.points(0, 0, 1.2, -0.7, 1.7, 0.4, 0.4, 1.3, -1.1, 0.7, -0.9, -0.7, 0.3, -0.9);

    /** Into both arms of {@link Hall#L_SHAPED}. */
    static final List<Vector3> BOTH_ARMS =
            Hall.points(0, 0, 1.2, -0.6, 3.8, -0.4, 4.0, 0.6, 1.4, 0.4, 0.7, 1.4, 0.8, 3.8, -0.5, 3.6, -0.6, 0.8);

    private static final double SLIP_METRES = 0.002;
    private static final double VEER_RADIANS = 0.004;

    static Drive loop(long seed) {
        return through(Hall.CONVEX, 2, along(LOOP, STEP_METRES), seed);
    }

    /** Poses a step apart on the straight legs between some points, each heading along its leg. */
    static List<Pose> along(List<Vector3> points, double stepMetres) {
        List<Pose> poses = new ArrayList<>();
        for (int leg = 1; leg < points.size(); leg++) {
            Vector3 way = points.get(leg).minus(points.get(leg - 1));
            long steps = Math.max(1, Math.round(way.length() / stepMetres));
            for (int step = 0; step < steps; step++) {
                Vector3 place = points.get(leg - 1).plus(way.times((double) step / steps));
                poses.add(new Pose(place.x(), place.y(), place.z(), Math.atan2(way.y(), way.x())));
            }
        }
        return poses;
    }

    /** The same path, rising and sinking by half a metre. */
    static List<Pose> flown(List<Pose> level) {
        return IntStream.range(0, level.size())
                .mapToObj(i -> new Pose(
                        level.get(i).x(),
                        level.get(i).y(),
                        0.5 * Math.sin(i / 4.0),
                        level.get(i).yaw()))
                .toList();
    }

    static Drive through(Hall hall, int dimension, List<Pose> truth, long seed) {
        return through(hall, dimension, truth, new OdometryDrift(1, 0), seed);
    }

    static Drive through(Hall hall, int dimension, List<Pose> truth, OdometryDrift drift, long seed) {
        Random random = new Random(seed);
        List<Ping> pings = new ArrayList<>();
        Pose odometry = truth.get(0);
        for (int i = 0; i < truth.size(); i++) {
            odometry = i == 0 ? odometry : reckon(odometry, truth.get(i - 1), truth.get(i), drift, random);
            pings.add(new Ping(String.valueOf(i), hall.hear(truth.get(i).position(), random), odometry, null));
        }
        return new Drive(hall, dimension, truth, pings);
    }

    private static Pose reckon(Pose odometry, Pose from, Pose to, OdometryDrift drift, Random random) {
        Vector3 step = to.position().minus(from.position()).times(1 / drift.scale());
        double roughness = Math.sqrt(step.length() / STEP_METRES);
        double veer = drift.radiansPerMetre() * step.length() + roughness * VEER_RADIANS * random.nextGaussian();
        Vector3 place = odometry.position()
                .plus(step.turned(odometry.yaw() - from.yaw() + veer / 2))
                .plus(new Vector3(random.nextGaussian(), random.nextGaussian(), 0).times(roughness * SLIP_METRES));
        return new Pose(place.x(), place.y(), place.z(), odometry.yaw() + to.yaw() - from.yaw() + veer);
    }

    Drive withOdometry(IntPredicate which, UnaryOperator<Pose> change) {
        return with(which, ping -> new Ping(ping.id(), ping.ranges(), change.apply(ping.odometry()), ping.problem()));
    }

    Drive withoutOdometry(IntPredicate which) {
        return withOdometry(which, pose -> null);
    }

    Drive rejecting(IntPredicate which) {
        return with(which, ping -> new Ping(ping.id(), ping.ranges(), ping.odometry(), "clipped"));
    }

    private Drive with(IntPredicate which, UnaryOperator<Ping> change) {
        List<Ping> changed = IntStream.range(0, pings.size())
                .mapToObj(i -> which.test(i) ? change.apply(pings.get(i)) : pings.get(i))
                .toList();
        return new Drive(hall, dimension, truth, changed);
    }

    Mapper mapper() {
        return new Mapper(new MapperOptions(dimension, false));
    }

    /** With a further echo wherever the true place passes a test. */
    Drive withEcho(Predicate<Vector3> where, Range echo) {
        return withRanges(
                (place, heard) -> Stream.concat(heard.stream(), Stream.of(echo).filter(any -> where.test(place))));
    }

    /** With clear echoes at the ranges that each true place gives. */
    Drive withEchoes(Function<Vector3, DoubleStream> metres) {
        return withRanges((place, heard) ->
                Stream.concat(heard.stream(), metres.apply(place).mapToObj(range -> new Range(range, 0.001, 2, 6))));
    }

    /** Without the echoes near them. */
    Drive withoutEchoes(Function<Vector3, DoubleStream> metres) {
        return withRanges((place, heard) -> heard.stream()
                .filter(echo -> metres.apply(place).noneMatch(range -> Math.abs(echo.metres() - range) < 0.006)));
    }

    private Drive withRanges(BiFunction<Vector3, List<Range>, Stream<Range>> change) {
        return with(
                any -> true,
                ping -> new Ping(
                        ping.id(),
                        change.apply(truth.get(Integer.parseInt(ping.id())).position(), ping.ranges())
                                .toList(),
                        ping.odometry(),
                        null));
    }

    /** The pings at these indices, numbered anew, each with the odometry that is given for its old index and its new one. */
    Drive spliced(IntStream indices, BiFunction<Integer, Integer, Pose> odometry) {
        int[] kept = indices.toArray();
        return new Drive(
                hall,
                dimension,
                Arrays.stream(kept).mapToObj(truth::get).toList(),
                IntStream.range(0, kept.length)
                        .mapToObj(i -> new Ping(
                                String.valueOf(i), pings.get(kept[i]).ranges(), odometry.apply(kept[i], i), null))
                        .toList());
    }

    Pose odometry(int ping) {
        return pings.get(ping).odometry();
    }

    RoomMap replay() {
        return replayInto(mapper());
    }

    RoomMap replayOffline() {
        return replayInto(Mapper.offline(new MapperOptions(dimension, false)));
    }

    private RoomMap replayInto(Mapper mapper) {
        pings.forEach(mapper::add);
        return mapper.revise();
    }
}
