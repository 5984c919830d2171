package org.omnibat.tools.bench;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.IntStream;
import org.jtransforms.fft.FloatFFT_1D;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.Sound;
import org.omnibat.tools.evaluate.Quantile;
import org.omnibat.tools.sim.Family;
import org.omnibat.tools.sim.SimulatedSurvey;
import org.omnibat.tools.sim.Simulator;

/** One ping's signal processing against the least that any matched filter must do. */
public final class SignalBenchmark implements Benchmark {
    private static final int MOST_TIMES_BARE = 8;
    private static final int WARMING_ROUNDS = 40;
    private static final int ROUNDS = 40;

    @Override
    public int steps() {
        return WARMING_ROUNDS + ROUNDS;
    }

    /** The two take turns, so that whatever else the machine does slows both alike. */
    @Override
    public List<Figure> run(Path scratch, Runnable step) {
        SimulatedSurvey survey = Simulator.survey(Family.POLYGON, 1);
        List<Sound> recordings =
                IntStream.range(0, survey.pings()).mapToObj(survey::recording).toList();
        PipelineSetup setup = PipelineSetup.of(survey.probe(), survey.settings());
        Consumer<Sound> barePair = barePair(recordings.get(0).frames());
        double[] listening = new double[steps()];
        double[] bare = new double[steps()];
        for (int round = 0; round < steps(); round++) {
            listening[round] = meanMillis(recordings, new EchoFinder(setup.probe(), setup.echoOptions())::listen);
            bare[round] = meanMillis(recordings, barePair);
            step.run();
        }
        double ratio = warmMedian(listening) / warmMedian(bare);
        return List.of(
                Figure.of("dsp_ratio", "signal processing, over a bare FFT pair", ratio, "x")
                        .atMost(MOST_TIMES_BARE),
                Figure.of("dsp_time", "  one ping", warmMedian(listening), "ms"),
                Figure.of("fft_pair_time", "  forward and inverse FFT", warmMedian(bare), "ms"));
    }

    private static Consumer<Sound> barePair(int frames) {
        FloatFFT_1D transform = new FloatFFT_1D(frames);
        float[] data = new float[frames];
        return recording -> {
            System.arraycopy(recording.channels()[0], 0, data, 0, frames);
            transform.realForward(data);
            transform.realInverse(data, true);
        };
    }

    private static double meanMillis(List<Sound> recordings, Consumer<Sound> work) {
        long start = System.nanoTime();
        recordings.forEach(work);
        return (System.nanoTime() - start) / 1e6 / recordings.size();
    }

    private static double warmMedian(double[] rounds) {
        return Quantile.of(Arrays.stream(rounds).skip(WARMING_ROUNDS), 0.5);
    }
}
