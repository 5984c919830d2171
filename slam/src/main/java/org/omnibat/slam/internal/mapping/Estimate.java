package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Backdrop;
import org.omnibat.slam.internal.echoes.Echoes;
import org.omnibat.slam.internal.fit.Solution;

/** One account of a survey's stations, which a revision works on step by step. Once published it no longer changes. */
final class Estimate {
    /** Fewer places than this cannot tell a wall from chance. */
    static final int FEWEST_STATIONS = 6;

    /** Until the echoes say otherwise, odometry is taken to be a little worse than good. */
    static final double FIRST_ROUGHNESS = 1.5;

    private static final double LENIENCY = 5;

    /**
     * Chance joins more echoes in a longer survey and at a longer range: for each metre of a plane's nearest echo, up to
     * this share of the best wall's evidence, and never more than this.
     */
    private static final double STRONG_SHARE = 0.1;

    private static final double BEYOND_CHANCE_NATS = 50;
    private static final double FAR_METRES = 3.5;

    /** What clutter alone seldom reaches, for each of a plane's unknowns, among all planes told apart to this sigma. */
    private static final double NATS_PER_UNKNOWN = 6;

    private static final double FINE_SIGMA_METRES = 0.002;

    final MapperOptions options;
    final List<Station> stations;
    final boolean hasOdometry;
    final Backdrop backdrop;

    /** The stations' echoes, weighed against the backdrop. */
    final List<Echoes> pings;

    /** The median distance from one station to the next. */
    final double usualStep;

    Pose[] poses;
    Scene scene;
    List<List<Match>> matches;

    /** The stations that the odometry did not lead to. */
    BitSet jumps = new BitSet();

    /** The odometry's random errors over those of good odometry. */
    double roughness = FIRST_ROUGHNESS;

    /** What speaks for each wall, as of the last selection. */
    List<Support> supports = List.of();

    List<Bounce> bounces = List.of();

    /** Planes that the last search found too faint to keep. */
    List<Support> faint = List.of();

    private @Nullable Uncertainty uncertainty;

    Estimate(MapperOptions options, List<Station> stations, Pose[] poses, boolean hasOdometry, double scatter) {
        this.options = options;
        this.stations = stations;
        this.poses = poses;
        this.hasOdometry = hasOdometry;
        usualStep = medianStep();
        scene = Scene.empty(options.dimension());
        matches = Collections.nCopies(stations.size(), List.of());
        backdrop = Backdrop.of(
                stations.stream().map(Station::echoes).toList(),
                hasOdometry ? deadReckoning() : path(),
                options.dimension(),
                scatter);
        pings = stations.stream()
                .map(station -> backdrop.reweigh(station.echoes()))
                .toList();
    }

    int size() {
        return stations.size();
    }

    int dimension() {
        return options.dimension();
    }

    Vector3 place(int station) {
        return poses[station].position();
    }

    List<Vector3> path() {
        return Arrays.stream(poses).map(Pose::position).toList();
    }

    /** The motion that led to a station, where there is one to trust. */
    @Nullable
    Motion motionTo(int station) {
        return station == 0 || jumps.get(station) ? null : stations.get(station).motion();
    }

    Uncertainty uncertainty() {
        return Objects.requireNonNull(uncertainty, "an estimate has an uncertainty once it is fitted");
    }

    /** Moves the poses and the scene to the best fit of the matches and the odometry. */
    void fit() {
        fit(1);
    }

    /** Fits from further away: at first the robust loss would take new matches for outliers. */
    void fitGently() {
        fit(LENIENCY);
        fit(1);
    }

    private void fit(double leniency) {
        Solution<SurveyProblem.State> solution = SurveyProblem.solve(this, leniency);
        poses = solution.state().poses();
        scene = solution.state().scene();
        uncertainty = new Uncertainty(solution, scene, size());
    }

    /** The log-likelihood ratio of all the walls against clutter alone. */
    double nats() {
        return supports.stream().mapToDouble(Support::total).sum()
                + bounces.stream().mapToDouble(Bounce::nats).sum();
    }

    /** Ends the work on this estimate. */
    Estimate finished() {
        uncertainty = SurveyProblem.shapeUncertainty(this);
        return this;
    }

    Belief beliefAt(int station) {
        return new Belief(poses[station], scene, uncertainty().at(station));
    }

    /** Whether a wall is too well heard to be echoes of high order that chance has joined. */
    boolean isStrong(int wall) {

        double needed = Math.max(
                2 * NATS_PER_UNKNOWN * dimension(),
                Math.min(BEYOND_CHANCE_NATS, STRONG_SHARE * bestNats())
                        * Math.min(FAR_METRES, supports.get(wall).nearest(pings)));
        return supports.get(wall).total() >= needed;
    }

    /** The path by odometry alone. It shows the turns even when a false wall has pulled the fitted path straight. */
    private List<Vector3> deadReckoning() {
        List<Vector3> path = new ArrayList<>();
        Gradient[] unused = Motion.rowsFor(scene);
        Pose pose = poses[0];
        for (int station = 0; station < size(); station++) {
            Motion motion = motionTo(station);
            pose = motion == null ? poses[station] : motion.apply(pose, scene, unused);
            path.add(pose.position());
        }
        return path;
    }

    private double medianStep() {
        return IntStream.range(1, size())
                .mapToDouble(i -> place(i).distanceTo(place(i - 1)))
                .sorted()
                .skip((size() - 1) / 2)
                .findFirst()
                .orElse(0);
    }

    /** The evidence that a plane needs to be kept. Blurred echoes tell fewer planes apart, so chance has fewer tries. */
    double leastNats() {
        return dimension()
                * Math.max(
                        NATS_PER_UNKNOWN / 2,
                        NATS_PER_UNKNOWN - Math.log(Math.max(1, rangeSigma() / FINE_SIGMA_METRES)));
    }

    double bestNats() {
        return supports.stream().mapToDouble(Support::total).max().orElse(0);
    }

    double rangeSigma() {
        return Echoes.typicalSigma(pings);
    }
}
