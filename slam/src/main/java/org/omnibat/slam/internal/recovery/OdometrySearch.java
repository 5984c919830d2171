package org.omnibat.slam.internal.recovery;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.DoubleSummaryStatistics;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleBiFunction;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.revision.Estimate;
import org.omnibat.slam.internal.revision.Hearing;
import org.omnibat.slam.internal.revision.Links;
import org.omnibat.slam.internal.revision.Placement;
import org.omnibat.slam.internal.revision.Snapshot;
import org.omnibat.slam.internal.revision.Submaps;
import org.omnibat.slam.internal.tracking.Keyframe;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.OdometryModel;
import org.omnibat.slam.internal.tracking.Repair;

/** Looks for a repair of the odometry under which the echoes make more sense. */
final class OdometrySearch {
    /** The repairs are tried on a submap of so many keyframes. */
    private static final int KEYFRAMES = 30;

    /** The best few are then tried on so many such submaps in a row, since the first may hold too few turns to tell. */
    private static final int FINALISTS = 8;

    private static final int WINDOWS = 3;

    /** Centimetres, millimetres and inches, taken for metres. */
    private static final double[] UNITS_METRES = {0.01, 0.001, 0.0254};

    /** Scales are tried this factor apart, which the fitted biases can bridge, and up to this factor either way. */
    private static final double SCALE_STEP = 1.09;

    private static final double MOST_SCALE = 4;
    private static final double MOST_TURN_SCALE = 2.1;
    private static final int MOST_LAG_KEYFRAMES = 4;
    private static final double LAG_STEP_KEYFRAMES = 0.5;
    private static final double[] JITTERS_METRES = {0.01, 0.02, 0.035};

    /** A repair must multiply the evidence by this, and add this much, since the best of many gains a little by chance. */
    private static final double BETTER_FACTOR = 1.25;

    private static final double BETTER_NATS = 20;

    /** A lag must cut the mean squared miss of a known path to this share. */
    private static final double BETTER_MISS_SHARE = 0.45;

    /** A larger miss is a jump, and says nothing of a lag. */
    private static final double LARGEST_MISS_METRES = 0.08;

    private OdometrySearch() {}

    /** When no path is known: the repair under which a submap finds the most, changing one thing at a time. */
    static Repair byEvidence(Snapshot snapshot) {
        Hearing hearing = new Hearing(snapshot);
        int first = IntStream.range(0, snapshot.size())
                .filter(keyframe -> snapshot.keyframes().get(keyframe).odometry() != null)
                .findFirst()
                .orElse(0);

        OdometryModel prior = OdometryModel.prior(snapshot.options().mountOffset());
        Snapshot unplaced = snapshot.afresh(snapshot.known().repair());
        ToDoubleBiFunction<Repair, Integer> nats = (repair, from) -> Submaps.of(
                        from,
                        Math.min(snapshot.size(), from + KEYFRAMES),
                        unplaced,
                        hearing,
                        new Links(snapshot.keyframes(), repair, prior.roughness()),
                        prior)
                .totalNats();
        Repair plain = snapshot.known()
                .repair()
                .withScales(1, 1)
                .withLag(0)
                .withJitter(0)
                .withDiscarded(false);
        Map<Repair, Double> tried = new LinkedHashMap<>();
        candidates(plain).forEach(repair -> tried.put(repair, nats.applyAsDouble(repair, first)));
        Stream<Repair> finalists = tried.entrySet().stream()
                .sorted(Map.Entry.<Repair, Double>comparingByValue().reversed())
                .limit(FINALISTS)
                .map(Map.Entry::getKey);
        ToDoubleFunction<Repair> total = repair -> IntStream.range(0, WINDOWS)
                .map(window -> first + window * KEYFRAMES)
                .filter(from -> from == first || from + KEYFRAMES / 2 < snapshot.size())
                .mapToDouble(from -> nats.applyAsDouble(repair, from))
                .sum();
        Repair best = plain;
        double least = BETTER_FACTOR * total.applyAsDouble(plain) + BETTER_NATS;
        for (Repair repair : finalists.toList()) {
            double found = total.applyAsDouble(repair);
            if (found > least) {
                best = repair;
                least = found;
            }
        }
        return best;
    }

    /** A wrong unit scales distances, a wrong track turns, and a wrong wheel radius both. */
    private static List<Repair> candidates(Repair plain) {
        List<Repair> repairs = new ArrayList<>();
        for (double factor = SCALE_STEP; factor < MOST_SCALE; factor *= SCALE_STEP) {
            for (double scale : new double[] {factor, 1 / factor}) {
                repairs.add(plain.withScales(scale, 1));
                if (factor < MOST_TURN_SCALE) {
                    repairs.add(plain.withScales(1, scale));
                    repairs.add(plain.withScales(scale, scale));
                }
            }
        }
        IntStream.rangeClosed(-MOST_LAG_KEYFRAMES, MOST_LAG_KEYFRAMES)
                .filter(lag -> lag != 0)
                .forEach(lag -> repairs.add(plain.withLag(lag)));
        Arrays.stream(UNITS_METRES).forEach(metres -> repairs.add(plain.withScales(metres, 1)));
        Arrays.stream(JITTERS_METRES).forEach(metres -> repairs.add(plain.withJitter(metres)));
        return repairs;
    }

    /** When the echoes hold the path: the lag under which the odometry agrees with it best. */
    static Repair byPath(List<Keyframe> keyframes, Estimate estimate) {
        Repair best = estimate.repair();
        double least = BETTER_MISS_SHARE * meanMiss(keyframes, estimate, best);
        for (double lag = -MOST_LAG_KEYFRAMES; lag <= MOST_LAG_KEYFRAMES; lag += LAG_STEP_KEYFRAMES) {
            Repair repair = estimate.repair().withLag(lag).withJitter(0);
            double miss = meanMiss(keyframes, estimate, repair);
            if (miss < least) {
                best = repair;
                least = miss;
            }
        }
        return best;
    }

    /** Over three steps at a time, by the lengths of their chords, which no error of the heading changes. */
    private static double meanMiss(List<Keyframe> keyframes, Estimate estimate, Repair repair) {
        Links links = new Links(keyframes, repair, 1);
        List<Placement> placements = estimate.placements();
        DoubleSummaryStatistics misses = new DoubleSummaryStatistics();
        for (int to = 3; to < Math.min(placements.size(), Submaps.KEYFRAMES * 5); to++) {
            Pose reckoned = new Pose(0, 0, 0, 0);
            for (int at = to - 2; at <= to && placements.get(to - 3).firm(); at++) {
                Link link = links.measured(at);
                if (link == null || link.from() != at - 1) {
                    break;
                }
                reckoned =
                        link.motion().after(reckoned, estimate.model().biases()).pose();
                if (placements.get(at).firm()) {
                    double chord = placements
                            .get(at)
                            .pose()
                            .position()
                            .distanceTo(placements.get(to - 3).pose().position());
                    misses.accept(Math.pow(
                            Math.min(
                                    LARGEST_MISS_METRES,
                                    Math.abs(chord - reckoned.position().length())),
                            2));
                }
            }
        }
        return misses.getCount() < KEYFRAMES ? Double.NaN : misses.getAverage();
    }
}
