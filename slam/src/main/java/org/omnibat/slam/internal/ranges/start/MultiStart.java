package org.omnibat.slam.internal.ranges.start;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;
import org.omnibat.slam.internal.ranges.fit.Fit;
import org.omnibat.slam.internal.ranges.model.Geometry;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.Measurements;

/**
 * The fits from every start that is worth trying, the cheapest first.
 *
 * @param start the most promising closed-form start
 */
public record MultiStart(LowRank model, Geometry start, List<Fit> fits) {
    /** These miss a room that one start in ten leads to about once in seventy times. */
    private static final int MOST_RANDOM_STARTS = 40;

    /** Under heavy noise most starts end in the same room, so a few suffice. */
    private static final int FEW_RANDOM_STARTS = 4;

    /** Random starts times distances times walls: a few seconds' work. */
    private static final double RANDOM_START_BUDGET = 1e6;

    /** Standard deviations of a chi-square beyond which a misfit is not chance. */
    private static final double MISFIT_MARGIN = 5;

    /** Of what one more dimension gains by fitting noise. A smaller gap between two costs is not worth a new search. */
    private static final double LOCAL_MINIMUM_SHARE = 0.25;

    public static MultiStart of(Measurements measured) {
        MultiStart search = of(LowRank.of(measured));
        // A room is a low-rank model too. If it is the cheaper, the other was a local minimum and overstated the noise.
        boolean overstated = !search.model.firm()
                && search.best().cost()
                        < search.model.cost()
                                - LOCAL_MINIMUM_SHARE
                                        * search.model.measurements().noiseGain();
        if (!overstated || search.model.rank() < measured.dimension()) {
            return search;
        }
        MultiStart again = of(search.model.restartedFrom(search.best().geometry(), measured));
        again.add(Fit.from(search.best().geometry(), again.model.measurements()));
        return again;
    }

    public static MultiStart of(LowRank model) {
        Measurements measured = model.measurements();
        List<Geometry> starts = Starts.closedForm(model);
        MultiStart search = new MultiStart(model, starts.get(0), new ArrayList<>());
        for (Geometry start : starts) {
            search.add(Fit.from(start, measured));
        }
        search.addRandomStarts(MOST_RANDOM_STARTS, () -> !model.firm() || search.misfits());
        return search;
    }

    /** Tries a few more starts. */
    public void widen() {
        addRandomStarts(FEW_RANDOM_STARTS, () -> true);
    }

    private void addRandomStarts(int most, BooleanSupplier needed) {
        Measurements measured = model.measurements();
        Random random = new Random(fits.size());
        double affordable = RANDOM_START_BUDGET / measured.rows() / measured.walls() / measured.walls();
        for (int k = 0; k < Math.min(most, (int) affordable) && needed.getAsBoolean(); k++) {
            add(Fit.from(Starts.random(measured, measured.dimension(), random), measured));
        }
    }

    private void add(Fit fit) {
        fits.add(fit);
        fits.sort(Comparator.comparingDouble(Fit::cost));
    }

    public Fit best() {
        return fits.get(0);
    }

    /** Whether unit normals and the knowledge cost more, over the low-rank model, than their number explains. */
    public boolean misfits() {
        Measurements measured = model.measurements();
        Knowledge knowledge = measured.knowledge();
        int dimension = measured.dimension();
        int heldNormals =
                knowledge.rightAngles() ? measured.walls() : knowledge.normals().size();
        int equations = measured.walls()
                + heldNormals * (dimension - 1)
                + knowledge.steps().size()
                + knowledge.odometry().size() * dimension;
        double chance = equations + MISFIT_MARGIN * Math.sqrt(2.0 * equations) + MISFIT_MARGIN * MISFIT_MARGIN / 2;
        // A sigma measured from few spare distances may be well below the truth.
        double doubt = 1 + MISFIT_MARGIN * MISFIT_MARGIN / Math.max(model.spare(), MISFIT_MARGIN);
        return !(best().cost() - model.cost() <= chance * doubt);
    }
}
