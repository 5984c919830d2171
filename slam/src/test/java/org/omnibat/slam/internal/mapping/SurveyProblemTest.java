package org.omnibat.slam.internal.mapping;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Range;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.echoes.Clutter;
import org.omnibat.slam.internal.geometry.Plane;
import org.omnibat.slam.internal.optimize.Jacobians;
import org.omnibat.slam.internal.room.Route;

class SurveyProblemTest {
    private static final int STATIONS = 5;
    private static final Route CORNER = new Route(0, 1);

    private final Random random = new Random(1);

    @ParameterizedTest
    @CsvSource({"2, true, false", "2, true, true", "2, false, false", "3, true, true", "3, false, false"})
    void derivativesMatchFiniteDifferences(int dimension, boolean hasOdometry, boolean rightAngles) {
        Estimate estimate = estimate(new MapperOptions(dimension, rightAngles), hasOdometry);
        assertTrue(new Gauge(estimate, false).size() > 0, "the walls hold the frame");
        SurveyProblem problem = new SurveyProblem(estimate, 1);
        double[] away = random.doubles(problem.chainSize() + problem.borderSize(), -0.05, 0.05)
                .toArray();
        Jacobians.assertMatchFiniteDifferences(
                problem, problem.step(new SurveyProblem.State(estimate.poses, estimate.scene), away));
    }

    /** A box in which every station has an echo of each wall and of one corner. */
    private Estimate estimate(MapperOptions options, boolean hasOdometry) {
        int dimension = options.dimension();
        List<Plane> planes = new ArrayList<>();
        for (Vector3 axis : List.of(new Vector3(1, 0, 0), new Vector3(0, 1, 0), new Vector3(0, 0, 1))
                .subList(0, dimension)) {
            planes.add(planes.size() / 2, Plane.of(axis, 2 + random.nextDouble()));
            planes.add(Plane.of(axis.times(-1), 2 + random.nextDouble()));
        }
        List<Match> matches = new ArrayList<>(List.of(new Match(CORNER, planes.size())));
        IntStream.range(0, planes.size()).forEach(wall -> matches.add(new Match(Route.direct(wall), wall)));
        Pose[] poses = new Pose[STATIONS];
        List<Station> stations = new ArrayList<>();
        for (int station = 0; station < STATIONS; station++) {
            Vector3 place = somewhere(dimension);
            poses[station] = new Pose(place.x(), place.y(), place.z(), random.nextGaussian());
            List<Range> ranges = random.doubles(matches.size(), 1, 4)
                    .mapToObj(metres -> new Range(metres, 0.002, 1, 9))
                    .toList();
            Motion motion = new Motion(somewhere(dimension), random.nextGaussian(), 1.5, false);
            stations.add(new Station(station, Clutter.weigh(ranges), hasOdometry && station > 0 ? motion : null));
        }
        Estimate estimate = new Estimate(options, stations, poses, hasOdometry, 0);
        estimate.scene = estimate.scene.with(planes, List.of(CORNER));
        estimate.matches = Collections.nCopies(STATIONS, matches);
        return estimate;
    }

    private Vector3 somewhere(int dimension) {
        return new Vector3(random.nextDouble(), random.nextDouble(), dimension == 3 ? random.nextDouble() : 0);
    }
}
