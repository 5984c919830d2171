package org.omnibat.slam.internal.localization;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.optimize.JacobianRow;

/**
 * One ping's peaks, matched to the reflectors that a state predicts. It is the tracker's beam search, over a state that
 * also holds the map's errors, and with each reflector's chance of being hidden.
 *
 * @param ratios for each audible reflector, the likelihood ratio of what was heard of it, were it in plain view
 * @param peaks the peak of each, if it has one
 * @param explained the set of echoes that those rest on
 * @param nats the log-likelihood ratio of the ping, against clutter alone
 */
record Matching(JointState state, double[] ratios, @Nullable Peak[] peaks, long explained, double nats) {
    /** Where the echo meets it, a wall bows by about this much, and a corner is this far from where its walls meet. */
    private static final double WALL_METRES = 0.003;

    private static final double CORNER_METRES = 0.005;

    /** A peak with no partner by the ceiling is as likely furniture, which is heard from ping after ping. */
    private static final double LOW_SHARE = 0.2;

    /** Or it is of skirting or a door's frame, which stand this far out. */
    private static final double LOW_METRES = 0.01;

    /** Sets of choices this far behind the best are dropped. */
    private static final double LAG_NATS = 5;

    /** The beam grows from the narrowest by one for each centimetre of doubt about the position. */
    private static final int NARROWEST_BEAM = 5;

    private static final int WIDEST_BEAM = 16;
    private static final double METRES_PER_BEAM = 0.01;

    private record Option(Matching before, @Nullable Peak peak, double ratio, double nats) {}

    static Matching best(Plan plan, Evidence evidence, JointState expected, int[] audible, WallOdds testimony) {
        int width = (int) Math.min(WIDEST_BEAM, NARROWEST_BEAM + expected.sigma() / METRES_PER_BEAM);
        JacobianRow row = new JacobianRow();
        List<Matching> beam = List.of(
                new Matching(expected.hearing(audible), new double[audible.length], new Peak[audible.length], 0, 0));
        for (int at = 0; at < audible.length; at++) {
            Reflector reflector = plan.reflectors().get(audible[at]);
            List<Option> options = new ArrayList<>();
            for (Matching matching : beam) {
                matching.addOptions(evidence, reflector, testimony.shaded(audible[at]), row, options);
            }
            options.sort(Comparator.comparingDouble(option -> -option.nats));
            beam = new ArrayList<>();
            for (Option option : options.subList(0, Math.min(width, options.size()))) {
                if (option.nats >= options.get(0).nats - LAG_NATS) {
                    beam.add(option.before.with(option, evidence, at, reflector, row));
                }
            }
        }
        return merged(beam);
    }

    /** Had the best set of choices alone been kept, one faint wrong peak would leave the filter sure of a wrong place. */
    private static Matching merged(List<Matching> beam) {
        Matching best = beam.get(0);
        double sum = beam.stream()
                .mapToDouble(matching -> Math.exp(matching.nats - best.nats))
                .sum();
        double[] shares = beam.stream()
                .mapToDouble(matching -> Math.exp(matching.nats - best.nats) / sum)
                .toArray();
        JointState state = JointState.mixture(beam.stream().map(Matching::state).toList(), shares);
        return new Matching(state, best.ratios, best.peaks, best.explained, best.nats + Math.log(sum));
    }

    /** The likelihood ratio of a direct echo that no wall explains, from something that the map has to {@code sigmaMetres}. */
    double directRatio(Evidence evidence, double distance, double sigmaMetres) {
        double heard = distance * state.stretch();
        double variance = sigmaMetres * sigmaMetres + state.sigma() * state.sigma() / 2;
        Peak peak = evidence.best(heard, variance, explained);
        return peak == null || !peak.direct() ? 0 : peak.ratio(heard, variance, explained);
    }

    private void addOptions(
            Evidence evidence, Reflector reflector, double shaded, JacobianRow row, List<Option> options) {
        double distance = state.predict(reflector, row);
        double variance = state.variance(row) + roughness(reflector);
        double silence = evidence.silence(distance);
        double reach = evidence.reach(variance + LOW_METRES * LOW_METRES);
        int first = options.size();
        double sum = 0;
        for (int at = evidence.from(distance - reach);
                at < evidence.size() && evidence.peak(at).metres() < distance + reach;
                at++) {
            Peak peak = evidence.peak(at);
            double ratio = peak.ratio(distance, variance + spread(peak, evidence), explained)
                    * (isLow(peak, evidence) ? LOW_SHARE : 1);
            sum += ratio;
            if (ratio > silence / 2) {
                options.add(new Option(this, peak, ratio, nats + Math.log((1 - shaded) * ratio)));
            } else if (ratio == 0 && peak.ratio(distance, variance, 0) > 1) {
                // Another reflector's peak covers this one's own, as in the middle of a corridor.
                silence = 1;
            }
        }
        options.add(new Option(this, null, silence, nats + Math.log(shaded + (1 - shaded) * silence)));
        double total = silence + sum;
        options.subList(first, options.size()).replaceAll(option -> new Option(this, option.peak, total, option.nats));
    }

    private static boolean isLow(Peak peak, Evidence evidence) {
        return !peak.overhead() && evidence.hearsCeiling();
    }

    private static double spread(Peak peak, Evidence evidence) {
        return isLow(peak, evidence) ? LOW_METRES * LOW_METRES : 0;
    }

    private Matching with(Option option, Evidence evidence, int at, Reflector reflector, JacobianRow row) {
        double[] nextRatios = ratios.clone();
        nextRatios[at] = option.ratio;
        Peak peak = option.peak;
        if (peak == null) {
            return new Matching(state, nextRatios, peaks, explained, option.nats);
        }
        @Nullable Peak[] nextPeaks = peaks.clone();
        nextPeaks[at] = peak;
        double innovation = peak.metres() - state.predict(reflector, row);
        return new Matching(
                state.corrected(row, innovation, peak.variance() + roughness(reflector) + spread(peak, evidence)),
                nextRatios,
                nextPeaks,
                explained | peak.echoes(),
                option.nats);
    }

    private static double roughness(Reflector reflector) {
        return reflector.isWall() ? WALL_METRES * WALL_METRES : CORNER_METRES * CORNER_METRES;
    }
}
