package org.omnibat.device.sync;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;

/**
 * Measures how well the log, at a trial offset, explains the echoes. A wall's distance changes linearly with the
 * position. So each clear echo of one ping is tried as a wall in every direction, and the evidence of the pings around it
 * is summed at the distances that the log then predicts. With the right offset, real walls stack up. Over so few pings the
 * odometry's drift does not matter.
 */
final class PlaneStacking {
    /** Keyframes on either side of a window's centre. */
    static final int HALF_WINDOW = 4;

    /** Half a step off, a wall's distance is wrong by about a centimetre at the window's ends. */
    private static final int DIRECTIONS_IN_PLANE = 180;

    private static final int DIRECTIONS_IN_SPACE = 2_500;

    /** Windows overlap, so that more would add time and little else. */
    private static final int MOST_WINDOWS_IN_PLANE = 60;

    private static final int MOST_WINDOWS_IN_SPACE = 20;

    private final List<Keyframe> keyframes;
    private final List<WallEvidence> evidence;
    private final PoseLog log;
    private final Vector3[] normals;
    private final int[] centres;

    PlaneStacking(List<Keyframe> keyframes, PoseLog log, int dimension) {
        boolean level = dimension == 2;
        StaticEchoes steady = new StaticEchoes(keyframes);
        double headroom = level ? steady.headroom() : Double.NaN;
        this.keyframes = keyframes;
        this.evidence = keyframes.stream()
                .map(keyframe -> new WallEvidence(keyframe, steady, headroom))
                .toList();
        this.log = log;
        this.normals = level ? aroundCircle() : aroundSphere();
        int possible = Math.max(0, keyframes.size() - 2 * HALF_WINDOW);
        int count = Math.min(possible, level ? MOST_WINDOWS_IN_PLANE : MOST_WINDOWS_IN_SPACE);
        this.centres = IntStream.range(0, count)
                .map(i -> HALF_WINDOW + (2 * i + 1) * possible / (2 * count))
                .toArray();
    }

    /** The score of each window for a device so mounted on the robot, or NaN where the log does not cover it. */
    double[] scores(double offset, Vector3 mount) {
        @Nullable Vector3[] places = new Vector3[keyframes.size()];
        for (int i = 0; i < places.length; i++) {
            Pose pose = log.at(keyframes.get(i).seconds() + offset);
            places[i] = pose == null ? null : pose.position().plus(mount.turned(pose.yaw()));
        }
        return Arrays.stream(centres)
                .mapToDouble(centre -> score(centre, places))
                .toArray();
    }

    private double score(int centre, @Nullable Vector3[] places) {
        Vector3 origin = places[centre];
        Vector3[] moves = new Vector3[2 * HALF_WINDOW];
        WallEvidence[] around = new WallEvidence[moves.length];
        for (int k = 0; k < moves.length; k++) {
            int other = centre - HALF_WINDOW + (k < HALF_WINDOW ? k : k + 1);
            Vector3 place = places[other];
            if (origin == null || place == null) {
                return Double.NaN;
            }
            moves[k] = place.minus(origin);
            around[k] = evidence.get(other);
        }
        // Squares let one wall count for more than the chance stacks of several stray echoes.
        return Arrays.stream(bestStacks(evidence.get(centre).seeds(), moves, around))
                .map(stack -> stack * stack)
                .sum();
    }

    private double[] bestStacks(double[] seeds, Vector3[] moves, WallEvidence[] around) {
        double[] best = new double[seeds.length];
        double[] nearer = new double[moves.length];
        for (Vector3 normal : normals) {
            for (int k = 0; k < moves.length; k++) {
                nearer[k] = normal.dot(moves[k]);
            }
            for (int seed = 0; seed < seeds.length; seed++) {
                float stack = 0;
                for (int k = 0; k < moves.length; k++) {
                    stack += around[k].at(seeds[seed] - nearer[k]);
                }
                if (stack > best[seed]) {
                    best[seed] = stack;
                }
            }
        }
        return best;
    }

    private static Vector3[] aroundCircle() {
        return IntStream.range(0, DIRECTIONS_IN_PLANE)
                .mapToObj(i -> new Vector3(1, 0, 0).turned(2 * Math.PI * i / DIRECTIONS_IN_PLANE))
                .toArray(Vector3[]::new);
    }

    /** A Fibonacci lattice. */
    private static Vector3[] aroundSphere() {
        double goldenAngle = Math.PI * (3 - Math.sqrt(5));
        return IntStream.range(0, DIRECTIONS_IN_SPACE)
                .mapToObj(i -> {
                    double z = 1 - (2.0 * i + 1) / DIRECTIONS_IN_SPACE;
                    return new Vector3(Math.sqrt(1 - z * z), 0, z).turned(goldenAngle * i);
                })
                .toArray(Vector3[]::new);
    }
}
