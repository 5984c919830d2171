package org.omnibat.tools.experiment;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class PaperExperimentsTest {
    @Test
    void atSmallNoiseTheErrorIsWithinATenthOfTheCramerRaoBound() {
        Random random = new Random(1);
        for (int dimension = 2; dimension <= 3; dimension++) {
            Scene truth = Scene.nonShoebox(dimension);
            Errors mean = Stream.generate(
                            () -> truth.estimate(truth.solve(0.02, random).map()))
                    .limit(400)
                    .map(Errors.against(truth))
                    .reduce(Errors.NONE, Errors::plus)
                    .times(1.0 / 400);
            Errors bound = CramerRaoBound.perUnitSigma(truth).times(0.02);
            assertEquals(1, mean.vertex() / bound.vertex(), 0.1);
            assertEquals(1, mean.waypoint() / bound.waypoint(), 0.1);
        }
    }

    @Test
    void theSameSeedGivesTheSameFiles() {
        Map<String, String> files = new PaperExperiments(2, 7, () -> {}).files();
        assertEquals(files, new PaperExperiments(2, 7, () -> {}).files());
        assertEquals(1 + 2 * 12, files.get("errors.csv").lines().count());
        assertEquals(1 + 2 * 4 * 10, files.get("reconstructions.csv").lines().count());
        assertTrue(files.get("errors.csv").contains("\n3,0.00,2,0.00000,0.00000,0.00000,0.00000,1.0000\n"));
        for (String kind : List.of("collinear", "coplanar", "parallelogram", "linear-map", "row-dependent")) {
            assertTrue(files.get("equivalent-rooms.svg").contains(kind), kind);
        }
    }
}
