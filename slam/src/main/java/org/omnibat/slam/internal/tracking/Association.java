package org.omnibat.slam.internal.tracking;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.optimize.JacobianRow;
import org.omnibat.slam.internal.optimize.Kalman;

/**
 * Decides together which of a ping's peaks answer the known walls and corners. Their predictions err together, since
 * they share the pose, so each choice narrows the rest. A beam keeps the best few sets of choices.
 */
public final class Association {
    /** A known wall is off by about this much where the echo meets it: it bows, and its estimate is not exact. */
    private static final double WALL_METRES = 0.003;

    /** A choice this much less likely than silence is never made up for by the others. */
    private static final double HOPELESS_SHARE = 0.2;

    /** Sets of choices this far behind the best are dropped. */
    private static final double LAG_NATS = 7;

    /** The beam grows from the narrowest by one for each centimetre of doubt about the position. */
    private static final int NARROWEST_BEAM = 3;

    private static final int WIDEST_BEAM = 48;
    private static final double METRES_PER_BEAM = 0.01;

    private final Evidence evidence;
    private final Landmarks landmarks;
    private final Beam speaker;
    private final JacobianRow row = new JacobianRow();

    private record Option(Fix before, @Nullable Peak peak, double nats) {}

    private Association(Evidence evidence, Landmarks landmarks, Beam speaker) {
        this.speaker = speaker;
        this.evidence = evidence;
        this.landmarks = landmarks;
    }

    public static Fix best(Evidence evidence, FilterState expected, Surroundings surroundings) {
        Association association = new Association(
                evidence,
                surroundings.landmarks(),
                evidence.beam(expected.pose().yaw()));
        int width = (int) Math.min(WIDEST_BEAM, NARROWEST_BEAM + expected.sigma() / METRES_PER_BEAM);
        List<Fix> beam = List.of(new Fix(expected, List.of(), 0));
        for (Reflector reflector : surroundings.audibleFrom(expected.pose().position())) {
            List<Option> options = new ArrayList<>();
            beam.forEach(fix -> association.addOptions(fix, reflector, options));
            options.sort(Comparator.comparingDouble(option -> -option.nats));
            beam = options.stream()
                    .limit(width)
                    .filter(option -> option.nats >= options.get(0).nats - LAG_NATS)
                    .map(option -> association.take(option, reflector))
                    .toList();
        }
        return beam.get(0);
    }

    private void addOptions(Fix fix, Reflector reflector, List<Option> options) {
        double distance = predict(fix, reflector);
        double variance = Kalman.variance(fix.state().covariance(), row) + WALL_METRES * WALL_METRES;
        double gain = landmarks.gain(reflector, fix.state().pose().position(), speaker);
        double silence = Beam.ratio(gain, evidence.silence(distance));
        options.add(new Option(fix, null, fix.nats() + Math.log(silence)));
        double reach = evidence.reach(variance);
        long explained = fix.explained();
        for (int at = evidence.from(distance - reach);
                at < evidence.size() && evidence.peak(at).metres() < distance + reach;
                at++) {
            double ratio = gain * evidence.peak(at).ratio(distance, variance, explained);
            if (ratio > HOPELESS_SHARE * silence) {
                options.add(new Option(fix, evidence.peak(at), fix.nats() + Math.log(ratio)));
            }
        }
    }

    private Fix take(Option option, Reflector reflector) {
        Fix before = option.before;
        Peak peak = option.peak;
        if (peak == null) {
            return new Fix(before.state(), before.matches(), option.nats);
        }
        double innovation = peak.metres() - predict(before, reflector);
        List<Fix.Match> matches = new ArrayList<>(before.matches());
        matches.add(new Fix.Match(reflector, peak));
        return new Fix(
                before.state().corrected(row, innovation, peak.variance() + WALL_METRES * WALL_METRES),
                matches,
                option.nats);
    }

    private double predict(Fix fix, Reflector reflector) {
        return landmarks.distance(reflector, fix.state().pose().position(), row, 0, wall -> Landmarks.FIXED);
    }
}
