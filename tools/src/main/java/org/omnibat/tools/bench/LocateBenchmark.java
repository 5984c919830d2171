package org.omnibat.tools.bench;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.omnibat.device.pipeline.LocatePipeline;
import org.omnibat.device.pipeline.PingSink;
import org.omnibat.device.pipeline.Pipeline;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Localizer;
import org.omnibat.slam.Location;
import org.omnibat.tools.evaluate.Quantile;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;
import org.omnibat.tools.sim.Truth;

/** A second tour of a flat, located in the flat's plan: what a ping costs while searching, and once found. */
public final class LocateBenchmark implements Benchmark {
    /** This seed's flat has six rooms. */
    private static final long SEED = 1;

    private static final int PINGS = 300;

    /** The search runs at every third ping, so its slowest stretch is taken over a second's pings. */
    private static final int SECOND_PINGS = 4;

    @Override
    public int steps() {
        return 4 * PINGS;
    }

    @Override
    public List<Figure> run(Path scratch, Runnable step) {
        SimulatedSurvey tour = Simulator.survey(Family.RETURN, SEED, List.of(), PINGS);
        PipelineSetup setup = PipelineSetup.of(tour.probe(), tour.settings());
        Truth truth = tour.truth();
        List<Sound> recordings = new ArrayList<>();
        for (int ping = 0; ping < PINGS; ping++) {
            recordings.add(tour.recording(ping));
            step.run();
        }
        // The first run is the search as a robot has it after a start; the second is as warm as the mapper soon is.
        Timing cold = locate(tour, recordings, setup, truth, step);
        Timing warm = locate(tour, recordings, setup, truth, step);
        Pipeline mapping = new Pipeline(setup);
        double mappingMillis = 0;
        for (int ping = 0; ping < PINGS; ping++) {
            mappingMillis += millis(mapping, tour, recordings, ping) / PINGS;
            step.run();
        }
        double found = mean(warm.found);
        return List.of(
                Figure.of(
                                "locate_search_time",
                                "locate: processor time a ping while searching",
                                mean(cold.searching),
                                "ms")
                        .atMost((int) (1000 * PING_PERIOD_SECONDS)),
                Figure.of("locate_search_worst_time", "  in its worst second", worstSecond(cold.searching), "ms"),
                Figure.of(
                                "locate_found_over_mapping",
                                "locate: time a ping once found, over that in mapping",
                                found / mappingMillis,
                                "x")
                        .atMost(1),
                Figure.of("locate_found_time", "  once found", found, "ms"),
                Figure.of("locate_mapping_time", "  in mapping", mappingMillis, "ms"),
                Figure.of("locate_pings_lost", "  pings lost, of " + PINGS, warm.searching.size(), ""),
                Figure.of(
                        "locate_error",
                        "  median error",
                        warm.errors.isEmpty()
                                ? Double.NaN
                                : 1000 * Quantile.of(warm.errors.stream().mapToDouble(Double::doubleValue), 0.5),
                        "mm"));
    }

    /** Milliseconds for each ping, and the error of each location in metres. */
    private record Timing(List<Double> searching, List<Double> found, List<Double> errors) {}

    private static Timing locate(
            SimulatedSurvey tour, List<Sound> recordings, PipelineSetup setup, Truth truth, Runnable step) {
        LocatePipeline pipeline = new LocatePipeline(setup, new Localizer(truth.asPlan(), setup.mapperOptions()));
        Timing timing = new Timing(new ArrayList<>(), new ArrayList<>(), new ArrayList<>());
        for (int ping = 0; ping < PINGS; ping++) {
            boolean lost = pipeline.latest() == null;
            (lost ? timing.searching : timing.found).add(millis(pipeline, tour, recordings, ping));
            Location location = pipeline.latest();
            if (location != null) {
                timing.errors.add(location.pose()
                        .position()
                        .distanceTo(Objects.requireNonNull(truth.waypoints().get(location.id()))));
            }
            step.run();
        }
        return timing;
    }

    /** Processor time over all threads, which is what one core would need. It ticks every 10 ms, so only means count. */
    private static double millis(PingSink sink, SimulatedSurvey tour, List<Sound> recordings, int ping) {
        double start = ProcessUse.processorSeconds();
        sink.hear(tour.id(ping), recordings.get(ping), tour.odometry(ping));
        return 1000 * (ProcessUse.processorSeconds() - start);
    }

    private static double mean(List<Double> millis) {
        return millis.stream().mapToDouble(Double::doubleValue).average().orElse(Double.NaN);
    }

    private static double worstSecond(List<Double> millis) {
        return IntStream.range(0, millis.size())
                .mapToDouble(from -> millis.stream()
                                .skip(from)
                                .limit(SECOND_PINGS)
                                .mapToDouble(Double::doubleValue)
                                .sum()
                        / SECOND_PINGS)
                .max()
                .orElse(0);
    }
}
