package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.function.BooleanSupplier;

/**
 * The fits from every start that is worth trying, the cheapest first.
 *
 * @param start the most promising closed-form start
 */
record Search(LowRank model, Geometry start, List<Fit> fits) {
    private static final int MOST_RANDOM_STARTS = 40;
    private static final int FEW_RANDOM_STARTS = 4;

    /** Random starts times distances times walls: a few seconds' work. */
    private static final double RANDOM_START_BUDGET = 1e6;

    /** Standard deviations of a chi-square beyond which a misfit is not chance. */
    private static final double MISFIT_MARGIN = 5;

    static Search of(Evidence evidence) {
        Search search = of(LowRank.of(evidence));
        // A room is a low-rank model too. If it is the cheaper, the other was a local minimum and overstated the noise.
        boolean overstated = !search.model.firm()
                && search.best().cost()
                        < search.model.cost() - search.model.evidence().noiseGain() / 4;
        if (!overstated || search.model.rank() < evidence.dimension()) {
            return search;
        }
        Search again = of(search.model.restartedFrom(search.best().geometry(), evidence));
        again.add(Fit.from(search.best().geometry(), again.model.evidence()));
        return again;
    }

    static Search of(LowRank model) {
        Evidence evidence = model.evidence();
        List<Geometry> starts = Starts.closedForm(model);
        Search search = new Search(model, starts.get(0), new ArrayList<>());
        for (Geometry start : starts) {
            search.add(Fit.from(start, evidence));
        }
        search.addRandomStarts(MOST_RANDOM_STARTS, () -> !model.firm() || search.misfits());
        return search;
    }

    /** Tries a few more starts. */
    void widen() {
        addRandomStarts(FEW_RANDOM_STARTS, () -> true);
    }

    private void addRandomStarts(int most, BooleanSupplier needed) {
        Evidence evidence = model.evidence();
        Random random = new Random(fits.size());
        double affordable = RANDOM_START_BUDGET / evidence.rows() / evidence.walls() / evidence.walls();
        for (int k = 0; k < Math.min(most, (int) affordable) && needed.getAsBoolean(); k++) {
            add(Fit.from(Starts.random(evidence, evidence.dimension(), random), evidence));
        }
    }

    private void add(Fit fit) {
        fits.add(fit);
        fits.sort(Comparator.comparingDouble(Fit::cost));
    }

    Fit best() {
        return fits.get(0);
    }

    /** Whether unit normals and the knowledge cost more, over the low-rank model, than their number explains. */
    boolean misfits() {
        Evidence evidence = model.evidence();
        Knowledge knowledge = evidence.knowledge();
        int dimension = evidence.dimension();
        int heldNormals =
                knowledge.rightAngles() ? evidence.walls() : knowledge.normals().size();
        int equations = evidence.walls()
                + heldNormals * (dimension - 1)
                + knowledge.steps().size()
                + knowledge.odometry().size() * dimension;
        double chance = equations + MISFIT_MARGIN * Math.sqrt(2.0 * equations) + MISFIT_MARGIN * MISFIT_MARGIN / 2;
        // A sigma measured from few spare distances may be well below the truth.
        double doubt = 1 + MISFIT_MARGIN * MISFIT_MARGIN / Math.max(model.spare(), MISFIT_MARGIN);
        return !(best().cost() - model.cost() <= chance * doubt);
    }
}
