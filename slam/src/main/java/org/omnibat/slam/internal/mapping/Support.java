package org.omnibat.slam.internal.mapping;

import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.room.Plane;

/**
 * What the echoes say of one plane along the path.
 *
 * @param nats the log-likelihood ratio at each station, were the wall audible from there
 * @param echoes its echo at each station, or {@link Echoes#NONE}
 * @param audible the stretches of the path from which it is heard
 * @param total the ratio over those stretches
 */
record Support(Plane plane, double[] nats, int[] echoes, BitSet audible, double total) {
    /** The odds against a wall coming into hearing, or going out of it, at any one station. */
    private static final double CHANGE_NATS = 3;

    /** Finds the stretches by Viterbi's algorithm, and keeps the echoes within them. */
    static Support of(Plane plane, double[] nats, int[] candidates) {
        int size = nats.length;
        boolean[] began = new boolean[size];
        boolean[] ended = new boolean[size];
        double heard = 0;
        double silent = 0;
        for (int i = 0; i < size; i++) {
            began[i] = silent - CHANGE_NATS > heard;
            ended[i] = heard - CHANGE_NATS > silent;
            double next = Math.max(heard, silent - CHANGE_NATS) + nats[i];
            silent = Math.max(silent, heard - CHANGE_NATS);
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
        return new Support(plane, nats, echoes, audible, Math.max(heard, silent));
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
}
