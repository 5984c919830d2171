package org.omnibat.slam.internal.mapping;

import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.room.HeardWall;

/**
 * What the echoes say of one plane along the path.
 *
 * @param nats the log-likelihood ratio at each station, were the wall audible from there
 * @param echoes its echo at each station, or {@link Echoes#NONE}
 * @param audible the stretches of the path from which it is heard
 * @param total the ratio over those stretches
 */
record Support(Plane plane, double[] nats, int[] echoes, BitSet audible, double total) {
    /** A wall comes into hearing, or goes out of it, about once in this distance. */
    private static final double CHANGE_METRES = 3;

    /** A curtain is about this share as loud as a hard wall. */
    private static final double CURTAIN_SHARE = 0.35;

    /** A directional speaker faces a wall well enough this share of the time. */
    private static final double FACING_SHARE = 0.6;

    /** From the chance of finding a hard wall to that of each kind of wall. */
    private static final List<DoubleUnaryOperator> KINDS = List.of(
            hard -> hard, hard -> FACING_SHARE * hard, hard -> FACING_SHARE * Echoes.fainter(hard, CURTAIN_SHARE));

    /**
     * Takes the wall to be of the kind that fits best.
     *
     * @param chances of finding a hard wall's echo at each station; 0 where the station has nothing to say
     * @param ratios how much likelier each candidate is as the wall's echo than as clutter; 0 where there is none
     */
    static Support of(Plane plane, double[] chances, double[] ratios, int[] candidates, double stepMetres) {
        double change = -Math.log(changeChance(stepMetres));
        return KINDS.stream()
                .map(kind -> of(plane, nats(chances, ratios, kind), candidates, change))
                .max(Comparator.comparingDouble(Support::total))
                .orElseThrow();
    }

    /** The chance that a wall comes into hearing, or goes out of it, in one step. */
    static double changeChance(double stepMetres) {
        double step = Math.max(Stations.LEAST_STEP_METRES, stepMetres);
        return step / (CHANGE_METRES + 2 * step);
    }

    private static double[] nats(double[] chances, double[] ratios, DoubleUnaryOperator kind) {
        double[] nats = new double[chances.length];
        Arrays.setAll(nats, station -> Math.log(1 + kind.applyAsDouble(chances[station]) * (ratios[station] - 1)));
        return nats;
    }

    /** Finds the stretches by Viterbi's algorithm, and keeps the echoes within them. */
    private static Support of(Plane plane, double[] nats, int[] candidates, double change) {
        int size = nats.length;
        boolean[] began = new boolean[size];
        boolean[] ended = new boolean[size];
        double heard = 0;
        double silent = 0;
        for (int i = 0; i < size; i++) {
            began[i] = silent - change > heard;
            ended[i] = heard - change > silent;
            double next = Math.max(heard, silent - change) + nats[i];
            silent = Math.max(silent, heard - change);
            heard = next;
        }
        BitSet audible = new BitSet();
        int[] echoes = new int[size];
        boolean within = heard > silent;
        for (int i = size - 1; i >= 0; i--) {
            audible.set(i, within);
            echoes[i] = within && nats[i] > 0 ? candidates[i] : Echoes.NONE;
            within = within ? !began[i] : ended[i];
        }
        forgetLoneEchoes(audible, echoes);
        return new Support(plane, nats, echoes, audible, Math.max(heard, silent));
    }

    /** A stretch of one station may be another wall's echo, and would lengthen this wall to there. */
    private static void forgetLoneEchoes(BitSet audible, int[] echoes) {
        for (int first = audible.nextSetBit(0); first >= 0; first = audible.nextSetBit(audible.nextClearBit(first))) {
            if (!audible.get(first + 1) && audible.cardinality() > 1) {
                audible.clear(first);
                echoes[first] = Echoes.NONE;
            }
        }
    }

    /** The stations at which its echo was found. */
    IntStream heard() {
        return IntStream.range(0, echoes.length).filter(station -> echoes[station] != Echoes.NONE);
    }

    int count() {
        return (int) heard().count();
    }

    double nearest(List<Echoes> pings) {
        return heard().mapToDouble(station -> pings.get(station).metres(echoes[station]))
                .min()
                .orElse(Double.POSITIVE_INFINITY);
    }

    HeardWall asHeardWall(Plane fitted, List<Vector3> path, int rivalOf) {
        return new HeardWall(fitted, nats, total, heard().mapToObj(path::get).toList(), rivalOf);
    }
}
