package org.omnibat.slam.internal.acoustics;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** Finds the floor and the ceiling at each of a run of pings. Each room may have its own ceiling. It needs no walls. */
public final class LevelFinder {
    /** Fewer places than this cannot show that an echo is steady. */
    private static final int FEWEST_PINGS = 4;

    /** A ceiling that is missing from most of this many pings in a row has given way to another; a table is shorter. */
    private static final int ROOM_PINGS = 9;

    private static final int MOST_CEILINGS = 5;

    /** The odds against passing under another ceiling from one ping to the next. */
    private static final double CHANGE_NATS = 4;

    /** The headroom at a ping is the median over this many pings to either side, as the ceiling bows. */
    private static final int SMOOTHING_PINGS = 5;

    private LevelFinder() {}

    /**
     * The levels at each ping.
     *
     * @param pings at distinct places, in the order of travel
     * @param bearings the direction of travel at each
     */
    public static List<Levels> along(List<Echoes> pings, double[] bearings, int dimension) {
        double[] statics = StaticEchoes.among(pings, bearings);
        Optional<Ceiling> main = dimension == 3 || pings.size() < FEWEST_PINGS
                ? Optional.empty()
                : Ceiling.heardIn(StaticEchoes.balanced(pings, bearings));
        if (main.isEmpty()) {
            return Collections.nCopies(pings.size(), Levels.direct(statics));
        }
        List<Ceiling> ceilings = withOthers(main.get(), pings);
        int[] above = likeliestSequence(ceilings, pings);
        return IntStream.range(0, pings.size())
                .mapToObj(i -> Levels.under(
                        headroomAt(i, ceilings.get(above[i]), pings), main.get().detours(), statics))
                .toList();
    }

    /** Whether the robot has left its course for long enough to tell the ceiling from the walls that it followed. */
    public static boolean hasTurned(double[] bearings) {
        return StaticEchoes.offCourse(bearings) >= 2 * ROOM_PINGS;
    }

    /** For a ping whose way is unknown: half a turn over all the pings, so that a static echo must stay for each quarter. */
    public static double unknownBearing(int ping, int pings) {
        return Math.PI * ((double) ping / pings - 1 / 8.0);
    }

    private static List<Ceiling> withOthers(Ceiling main, List<Echoes> pings) {
        List<Ceiling> ceilings = new ArrayList<>(List.of(main));
        for (int from = 0; from + ROOM_PINGS <= pings.size() && ceilings.size() < MOST_CEILINGS; from++) {
            List<Echoes> run = pings.subList(from, from + ROOM_PINGS);
            if (ceilings.stream()
                    .allMatch(known -> 3
                                    * run.stream()
                                            .filter(ping -> known.echoIn(ping) != Echoes.NONE)
                                            .count()
                            < ROOM_PINGS)) {
                main.otherIn(run).ifPresent(ceilings::add);
                from += ROOM_PINGS / 3;
            }
        }
        return ceilings;
    }

    /** By Viterbi's algorithm. */
    private static int[] likeliestSequence(List<Ceiling> ceilings, List<Echoes> pings) {
        int[][] before = new int[pings.size()][ceilings.size()];
        double[] nats = new double[ceilings.size()];
        int best = 0;
        for (int i = 0; i < pings.size(); i++) {
            double byChange = nats[best] - CHANGE_NATS;
            for (int k = 0; k < nats.length; k++) {
                before[i][k] = byChange > nats[k] ? best : k;
                nats[k] = Math.max(byChange, nats[k]) + ceilings.get(k).nats(pings.get(i));
            }
            for (int k = 0; k < nats.length; k++) {
                best = nats[k] > nats[best] ? k : best;
            }
        }
        int[] sequence = new int[pings.size()];
        for (int i = pings.size() - 1; i >= 0; i--) {
            sequence[i] = best;
            best = before[i][best];
        }
        return sequence;
    }

    private static double headroomAt(int at, Ceiling ceiling, List<Echoes> pings) {
        DoubleStream.Builder ranges = DoubleStream.builder();
        for (Echoes ping :
                pings.subList(Math.max(0, at - SMOOTHING_PINGS), Math.min(pings.size(), at + SMOOTHING_PINGS + 1))) {
            int echo = ceiling.echoIn(ping);
            if (echo != Echoes.NONE) {
                ranges.add(ping.metres(echo));
            }
        }
        double[] heard = ranges.build().sorted().toArray();
        return heard.length < FEWEST_PINGS ? ceiling.headroom() : heard[heard.length / 2];
    }
}
