package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Evidence;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.geometry.Plane;

/**
 * Follows a proposed plane along the path, outward from where it was proposed. Its distances from all keyframes are
 * one Gaussian, which allows for whatever the path may still be wrong by, and each peak that is taken narrows the rest.
 * Whether the wall can be heard at all is a Markov chain, since walls end and furniture hides them.
 */
final class Follower {
    /** A wall goes out of hearing about once in the first distance, and comes back once in the second. */
    private static final double FADE_METRES = 3;

    private static final double RETURN_METRES = 5;

    /** No robot stands nearer to a wall. */
    private static final double NEAREST_METRES = 0.12;

    /** A peak is taken when it is this likely to be the wall's. */
    private static final double TAKEN_CHANCE = 0.6;

    /** A wall that is square to a known one meets it in a corner that can be heard this often. */
    private static final double CORNER_CHANCE = 0.6;

    /** A plane that has not gathered this much within so many keyframes of where it was proposed is given up. */
    private static final double TRIAL_NATS = 2;

    private static final int TRIAL_KEYFRAMES = 9;

    private final Window window;
    private final Proposal proposal;
    private final Plane plane;
    private final KnownWalls known;
    private final int wall;
    private final int size;
    private final double[] normal;

    /** For each tilt, how far each keyframe lies from the proposal's along it. */
    private final double[][] levers;

    /** The keyframes' distances, then the tilts. */
    private final double[] mean;

    /** The covariance of each keyframe's position with the proposal's, along the normal. */
    private final double[] withSeed;

    /** The columns of the Cholesky factor, one for each peak taken. */
    private final List<double[]> gains = new ArrayList<>();

    private final List<Sighting> sightings = new ArrayList<>();
    private final List<Reflector> ways = new ArrayList<>();
    private final List<Option> options = new ArrayList<>();
    private final Reflector own;
    private double nats;

    /**
     * What came of following.
     *
     * @param refined the plane as the peaks correct it
     * @param nats its log-likelihood ratio, less the odds against finding so good a plane by chance
     * @param sightings of it and of its corners, under the index that it would get
     */
    record Track(Proposal refined, double nats, List<Sighting> sightings) {
        /** Whether a proposal is this very plane, from another stretch. */
        boolean covers(Proposal other) {
            return other.isSquared() == refined.isSquared()
                    && other.normal().distanceTo(refined.normal()) < other.radians()
                    && sightings.stream()
                            .anyMatch(sighting -> sighting.keyframe() == other.keyframe()
                                    && sighting.reflector().isWall()
                                    && Math.abs(sighting.peak().metres() - other.distance()) < other.metres());
        }
    }

    /**
     * One way to take a keyframe's evidence: a peak as the wall's own, or as that of a corner.
     *
     * @param distance the wall's, as the peak has it
     */
    private record Option(Sighting sighting, double distance, double variance, double likelihood) {}

    private Follower(Window window, Proposal proposal, KnownWalls known) {
        this.window = window;
        this.proposal = proposal;
        this.known = known;
        wall = window.landmarks().size();
        own = Reflector.wall(wall);
        plane = proposal.planeIn(window);
        size = window.size();
        normal = new double[] {
            plane.normal().x(), plane.normal().y(), plane.normal().z()
        };
        levers = new double[window.dimension - 1][size];
        mean = new double[size + levers.length];
        withSeed = new double[size];
        Vector3 across = plane.across();
        for (int i = 0; i < size; i++) {
            Vector3 away = window.place(i).minus(window.place(proposal.keyframe()));
            mean[i] = plane.distanceFrom(window.place(i));
            withSeed[i] = window.covariance(proposal.keyframe(), i, normal);
            for (int tilt = 0; tilt < levers.length; tilt++) {
                levers[tilt][i] = -(tilt == 0 ? plane.along() : across).dot(away);
            }
        }
    }

    static Track follow(Window window, Proposal proposal, KnownWalls known) {
        return new Follower(window, proposal, known).follow();
    }

    private Track follow() {
        int seed = proposal.keyframe();
        double later = listen(seed, 1);
        double earlier = later;
        for (int away = 1; away < size && (away < TRIAL_KEYFRAMES || nats > TRIAL_NATS); away++) {
            if (seed + away < size) {
                later = listen(seed + away, carried(later, seed + away - 1));
            }
            if (seed - away >= 0) {
                earlier = listen(seed - away, carried(earlier, seed - away));
            }
        }
        Vector3 tilted = plane.moved(0, mean[size], levers.length > 1 ? mean[size + 1] : 0)
                .normal();
        return new Track(proposal.refined(tilted, mean[seed]), nats - proposal.chanceNats(window.dimension), sightings);
    }

    /** The chance of being audible, after the step from a keyframe to the next. */
    private double carried(double audible, int keyframe) {
        double metres = window.place(keyframe).distanceTo(window.place(keyframe + 1));
        return audible * FADE_METRES / (FADE_METRES + metres) + (1 - audible) * metres / (RETURN_METRES + metres);
    }

    /** Takes one keyframe's evidence, and returns the chance that the wall is audible there. */
    private double listen(int keyframe, double audible) {
        if (mean[keyframe] < NEAREST_METRES || known.hide(plane, keyframe)) {
            return audible / 2;
        }
        double variance = remaining(keyframe, prior(keyframe, keyframe));
        ways.clear();
        ways.add(own);
        if (proposal.isSquared()) {
            known.addCorners(plane, wall, keyframe, ways);
        }
        options.clear();
        double silence = 1;
        for (int way = 0; way < ways.size(); way++) {
            addOptions(keyframe, variance, way, silence);
            double share = shareOf(ways.get(way), keyframe);
            silence *= 1
                    - share
                    + share
                            * window.evidence
                                    .get(keyframe)
                                    .silence(byCorner(mean[keyframe], aside(ways.get(way), keyframe)));
        }
        double heard = silence;
        Option best = null;
        for (Option option : options) {
            heard += option.likelihood;
            best = best == null || option.likelihood > best.likelihood ? option : best;
        }
        if (options.isEmpty()) {
            heard = Math.max(
                    heard,
                    ratio(ways.get(0), keyframe, mean[keyframe], variance, 0)
                            * silence
                            / Beam.ratio(
                                    shareOf(own, keyframe),
                                    window.evidence.get(keyframe).silence(mean[keyframe])));
        }
        double total = 1 - audible + audible * heard;
        nats += Math.log(total);
        if (best != null && audible * best.likelihood > TAKEN_CHANCE * total) {
            take(best, variance);
        }
        return audible * heard / total;
    }

    /** The options in which one of the ways makes a peak, those before it having been silent. */
    private void addOptions(int keyframe, double variance, int index, double silence) {
        Evidence evidence = window.evidence.get(keyframe);
        Reflector way = ways.get(index);
        double aside = aside(way, keyframe);
        double predicted = byCorner(mean[keyframe], aside);
        double slope = mean[keyframe] / predicted;
        double blur = blur(way, aside);
        double spread = slope * slope * variance + blur;
        double reach = evidence.reach(spread);
        for (int at = evidence.from(Math.max(aside, predicted - reach));
                at < evidence.size() && evidence.peak(at).metres() < predicted + reach;
                at++) {
            Peak peak = evidence.peak(at);
            double likelihood =
                    silence * shareOf(way, keyframe) * peak.ratio(predicted, spread, window.explained[keyframe]);
            if (likelihood > 0) {
                double distance = mean[keyframe] + (peak.metres() - predicted) / slope;
                double noise = (peak.variance() + blur) / (slope * slope);
                double gain = variance / (variance + noise);
                for (int other = index + 1; other < ways.size(); other++) {
                    likelihood *= ratio(
                            ways.get(other),
                            keyframe,
                            mean[keyframe] + gain * (distance - mean[keyframe]),
                            gain * noise,
                            peak.echoes());
                }
                options.add(new Option(new Sighting(keyframe, way, peak), distance, noise, likelihood));
            }
        }
    }

    private double ratio(Reflector way, int keyframe, double distance, double variance, long taken) {
        double aside = aside(way, keyframe);
        double predicted = byCorner(distance, aside);
        double spread = variance * distance * distance / (predicted * predicted) + blur(way, aside);
        return Beam.ratio(
                shareOf(way, keyframe),
                window.evidence.get(keyframe).ratio(predicted, spread, window.explained[keyframe] | taken));
    }

    /** The distance to a corner's other wall; 0 for the wall's own echo. */
    private double aside(Reflector way, int keyframe) {
        return way.isWall() ? 0 : window.landmarks().planes().get(way.first()).distanceFrom(window.place(keyframe));
    }

    /** A corner's distance depends on how square it is. */
    private static double blur(Reflector way, double aside) {
        return way.isWall() ? 0 : Math.pow(Squareness.BUILT_RADIANS * aside / 2, 2);
    }

    private static double byCorner(double distance, double aside) {
        return Reflector.byBoth(distance, aside, 0);
    }

    /** The chance that sound goes this way at all. */
    private double shareOf(Reflector way, int keyframe) {
        Beam beam = window.beam(keyframe);
        return way.isWall()
                ? beam.gain(plane.normal())
                : CORNER_CHANCE
                        * beam.gain(plane, window.landmarks().planes().get(way.first()), window.place(keyframe));
    }

    private void take(Option option, double variance) {
        int keyframe = option.sighting.keyframe();
        double[] gain = new double[mean.length];
        for (int i = 0; i < gain.length; i++) {
            gain[i] = i < size
                    ? prior(keyframe, i)
                    : proposal.radians() * proposal.radians() * levers[i - size][keyframe];
        }
        for (double[] earlier : gains) {
            for (int i = 0; i < gain.length; i++) {
                gain[i] -= earlier[keyframe] * earlier[i];
            }
        }
        double sigma = Math.sqrt(variance + option.variance);
        double surprise = (option.distance - mean[keyframe]) / sigma;
        for (int i = 0; i < gain.length; i++) {
            gain[i] /= sigma;
            mean[i] += gain[i] * surprise;
        }
        gains.add(gain);
        sightings.add(option.sighting);
    }

    private double remaining(int index, double prior) {
        double variance = prior;
        for (double[] gain : gains) {
            variance -= gain[index] * gain[index];
        }
        return Math.max(0, variance);
    }

    /** The covariance of two keyframes' distances, before any peak is taken. */
    private double prior(int first, int second) {
        int seed = proposal.keyframe();
        double sum = proposal.metres() * proposal.metres()
                + window.covariance(first, second, normal)
                - withSeed[first]
                - withSeed[second]
                + withSeed[seed];
        for (double[] lever : levers) {
            sum += proposal.radians() * proposal.radians() * lever[first] * lever[second];
        }
        return sum;
    }
}
