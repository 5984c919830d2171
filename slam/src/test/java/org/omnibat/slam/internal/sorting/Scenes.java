package org.omnibat.slam.internal.sorting;

import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Plane;

/** Seeded rooms, paths and what is heard along them. */
final class Scenes {
    private static final double FLOOR_METRES = 0.35;
    private static final double CEILING_METRES = 2.3;

    private Scenes() {}

    /** Walls in general position around the origin. */
    static List<Plane> room(Random random, int walls, int dimension) {
        List<Plane> room = new ArrayList<>();
        for (int wall = 0; wall < walls; wall++) {
            double turn = (dimension == 2 ? 2 * Math.PI / walls : 2.4) * (wall + random.nextDouble(-0.25, 0.25));
            double up = dimension == 2 ? 0 : 1 - (2 * wall + 1.0) / walls;
            room.add(Plane.of(new Vector3(Math.sqrt(1 - up * up), 0, up).turned(turn), random.nextDouble(2.5, 3.4)));
        }
        return room;
    }

    /** Two pairs of facing walls, whose normals are {@code radians} apart. */
    static List<Plane> parallelogram(double radians) {
        Vector3 first = new Vector3(1, 0, 0);
        Vector3 second = first.turned(radians);
        return List.of(
                Plane.of(first, 1.9),
                Plane.of(second, 2.2),
                Plane.of(first.times(-1), 3.1),
                Plane.of(second.times(-1), 2.9));
    }

    /** A smooth tour at an uneven pace; a {@code pace} of 1 makes steps of about 15 cm. */
    static List<Vector3> tour(Random random, int pings, int dimension, double pace) {
        double[] phases = random.doubles(3, 0, 2 * Math.PI).toArray();
        List<Vector3> path = new ArrayList<>();
        double time = 0;
        while (path.size() < pings) {
            time += pace * random.nextDouble(0.08, 0.12);
            double up = dimension == 2 ? 0 : Math.sin(0.7 * time + phases[2]);
            path.add(new Vector3(Math.sin(time + phases[0]), Math.sin(1.5 * time + phases[1]), up).times(1.2));
        }
        return path;
    }

    /** Rows of plain ranges: a tenth are missing, and each row has up to two false ones. */
    static List<double[]> rows(Random random, List<Plane> room, List<Vector3> path, double sigma) {
        List<double[]> rows = new ArrayList<>();
        for (Vector3 position : path) {
            List<Double> row = new ArrayList<>();
            for (Plane wall : room) {
                if (random.nextDouble() > 0.1) {
                    row.add(wall.distanceFrom(position) + sigma * random.nextGaussian());
                }
            }
            random.doubles(random.nextInt(3), 0.5, 5).forEach(row::add);
            rows.add(row.stream().mapToDouble(range -> range).sorted().toArray());
        }
        return rows;
    }

    /** What a ground robot hears: walls, sharp corners, their twins, floor, ceiling and reverberation. */
    static List<Ping> pings(Random random, List<Plane> room, List<Vector3> path) {
        return path.stream()
                .map(position -> new Ping("", echoes(random, room, position), null, null))
                .toList();
    }

    private static List<Range> echoes(Random random, List<Plane> room, Vector3 position) {
        List<Range> echoes = clutter(random);
        addWithTwins(echoes, random, 0.001, 0.8);
        for (int index = 0; index < room.size(); index++) {
            Plane wall = room.get(index);
            Plane next = room.get((index + 1) % room.size());
            addWithTwins(echoes, random, wall.distanceFrom(position), index < 2 ? 0.95 : 0.75);
            if (wall.cosineTo(next) < 0.01) {
                addWithTwins(echoes, random, next.mirror(wall.mirror(position)).distanceTo(position) / 2, 0.6);
            }
        }
        return echoes;
    }

    static List<Range> clutter(Random random) {
        return new ArrayList<>(IntStream.range(0, 30)
                .mapToObj(echo -> {
                    double metres = random.nextDouble(1, 9);
                    double salience = random.nextDouble(1.6, 2.8);
                    return new Range(metres, 0.002, salience * metres / 18, salience);
                })
                .toList());
    }

    private static void addWithTwins(List<Range> echoes, Random random, double metres, double strength) {
        for (double height : new double[] {0, FLOOR_METRES, CEILING_METRES}) {
            double range = Math.hypot(metres, height) + 0.0007 * random.nextGaussian();
            double heard = strength * (height == 0 ? 1 : 0.7) * (1 + 0.03 * random.nextGaussian());
            if (range > 0.1 && random.nextDouble() > 0.05) {
                echoes.add(new Range(range, 0.0007, heard, Math.min(25, 18 * heard / range)));
            }
        }
    }
}
