package org.omnibat.slam.internal.floorplan.ring;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Arrays;
import java.util.Random;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.omnibat.slam.internal.acoustics.Run;

class RunningVotesTest {
    private static final int BINS = 40;
    private static final int VOTERS = 30;

    @ParameterizedTest
    @ValueSource(longs = {1, 2, 3, 4, 5})
    void theSummitIsTheBinWithTheBestRun(long seed) {
        Random random = new Random(seed);
        RunningVotes votes = new RunningVotes(BINS);
        double[][] net = new double[BINS][VOTERS];
        for (int voter = 0; voter < VOTERS; voter++) {
            double quorum = random.nextDouble();
            votes.nextVoter(quorum);
            for (double[] bin : net) {
                bin[voter] = -quorum;
            }
            for (int peak = 0; peak < 6; peak++) {
                int bin = random.nextInt(BINS - 1);
                float vote = 2 * random.nextFloat();
                votes.add(bin + 0.5, vote);
                net[bin][voter] += vote;
                net[bin + 1][voter] += vote;
            }
        }

        double best = Arrays.stream(net)
                .mapToDouble(bin -> Run.best(bin).nats())
                .max()
                .orElseThrow();
        assertEquals(best, Run.best(net[votes.summits(1, 0).get(0)]).nats(), 1e-4);
    }
}
