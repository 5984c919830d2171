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
import org.omnibat.slam.internal.optimize.Solution;

/** One account of a survey's stations, which a revision works on step by step. Once published it no longer changes. */
final class Estimate {
    /** Fewer places than this cannot tell a wall from chance. */
    static final int FEWEST_STATIONS = 6;

    /** Until the echoes say otherwise, odometry is taken to be a little worse than good. */
    static final double FIRST_ROUGHNESS = 1.5;

    /** A gentle fit first takes every sigma to be this many times as wide. */
    private static final double LENIENCY = 5;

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

    /** Whether the tracker may overrule odometry that does not itself look like a jump. */
    boolean maySlip = true;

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

    /** How many of the jumps the odometry gave no sign of. */
    long slips() {
        return jumps.stream()
                .mapToObj(station -> stations.get(station).motion())
                .filter(motion -> motion != null && !motion.suspect())
                .count();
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

    /** The mean strength of some walls' own echoes. */
    double strengthOf(List<Support> walls) {
        return walls.stream()
                .flatMapToDouble(wall ->
                        wall.heard().mapToDouble(station -> pings.get(station).strength(wall.echoes()[station])))
                .average()
                .orElse(0);
    }

    double rangeSigma() {
        return Echoes.typicalSigma(pings);
    }
}
