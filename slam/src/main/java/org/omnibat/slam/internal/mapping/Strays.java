package org.omnibat.slam.internal.mapping;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.geometry.Spread;
import org.omnibat.slam.internal.room.Route;

/** Without odometry, a few echoes can put a station somewhere by chance. Such a place is not reported. */
final class Strays {
    /** A way that is longer than usual by this share of a step breaks the path. */
    private static final double SPARE_STEPS = 0.7;

    /** Chance does not give this many echoes more than a place needs. */
    private static final int SPARE_ECHOES = 3;

    /** Nor a run of places as long as this. */
    private static final int SHORTEST_RUN = 5;

    /** Walls within about 12° of parallel leave a place free to slide between them. */
    private static final double LEAST_SPREAD = 0.1;

    private Strays() {}

    /** The stations with no echo to spare or half as many as usual, and those in short runs that the rest of the path does not lead to. */
    static BitSet among(Estimate estimate) {
        BitSet strays = new BitSet();
        if (estimate.hasOdometry) {
            return strays;
        }
        strays.set(0, estimate.size());
        int usualCount = estimate.matches.stream().mapToInt(List::size).sorted().toArray()[estimate.size() / 2];
        int tooFew = Math.max(estimate.dimension(), usualCount / 2);
        int[] heard = IntStream.range(0, estimate.size())
                .filter(station -> estimate.matches.get(station).size() > tooFew && isFixed(estimate, station))
                .toArray();
        double usual = estimate.usualStep;
        int first = 0;
        for (int i = 1; i <= heard.length; i++) {
            if (i == heard.length
                    || estimate.place(heard[i]).distanceTo(estimate.place(heard[i - 1]))
                            > (SPARE_STEPS + heard[i] - heard[i - 1]) * usual) {
                boolean longRun = i - first >= SHORTEST_RUN;
                Arrays.stream(heard, first, i)
                        .filter(station ->
                                longRun || estimate.matches.get(station).size() >= estimate.dimension() + SPARE_ECHOES)
                        .forEach(strays::clear);
                first = i;
            }
        }
        return strays;
    }

    /** Whether the walls' own echoes fix a station in every direction. */
    private static boolean isFixed(Estimate estimate, int station) {
        List<Vector3> normals = estimate.matches.get(station).stream()
                .map(Match::route)
                .filter(Route::isDirect)
                .map(route -> estimate.scene.planes().get(route.first()).normal())
                .flatMap(normal -> Stream.of(normal, normal.times(-1)))
                .toList();
        return !normals.isEmpty() && Spread.of(normals, estimate.dimension()).narrowest() > LEAST_SPREAD;
    }
}
