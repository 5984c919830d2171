package org.omnibat.slam.internal.ranges;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.omnibat.slam.Ambiguity;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.ranges.model.Knowledge;
import org.omnibat.slam.internal.ranges.model.MeasuredStep;
import org.omnibat.slam.internal.ranges.start.MultiStart;

/** Finds out which part of the evidence a misfit comes from. */
final class Contradictions {
    /** Standard deviations beyond which one step's length is wrong, however well the others fit. */
    private static final double WRONG_STEP_SIGMAS = 5;

    /** Distances that scatter this many times more than was said do not fit the room: no estimate is that far out. */
    private static final double POOR_FIT_RATIO = 3;

    /** Less scatter than this is the rounding of the distances, however small a sigma was given. */
    private static final double POOR_FIT_METRES = 0.001;

    private static final String POOR_FIT_CURE = " Check that each column keeps to one wall, the dimension and the unit;"
            + " a robust fit sets a few wrong distances aside.";

    private Contradictions() {}

    static List<Ambiguity> in(MultiStart search, TableIds names, double givenSigma) {
        List<Ambiguity> found = new ArrayList<>();
        double sigma = search.model().measurements().sigma();
        if (sigma > POOR_FIT_RATIO * givenSigma && sigma > POOR_FIT_METRES) {
            found.add(poorFit(String.format(
                    Locale.ROOT,
                    "The distances miss the best room by %.3g m, not the %.3g m given.",
                    sigma,
                    givenSigma)));
        }
        Optional<String> wrongStep = wrongStep(search, names);
        if (search.misfits() || wrongStep.isPresent()) {
            found.add(blame(search, wrongStep));
        }
        return found;
    }

    private static Ambiguity blame(MultiStart search, Optional<String> wrongStep) {
        Map<String, Knowledge> kinds = search.model().measurements().knowledge().kinds();
        if (kinds.isEmpty() || misfitsWith(search, Knowledge.NONE)) {
            return poorFit("No room with flat walls gives these distances.");
        }
        List<String> wrong = kinds.keySet().stream()
                .filter(kind -> kinds.size() == 1 || misfitsWith(search, kinds.getOrDefault(kind, Knowledge.NONE)))
                .toList();
        String culprits = wrong.isEmpty()
                ? "Taken together, " + String.join(" and ", kinds.keySet())
                : "On their own the distances fit a room, but " + String.join(" and ", wrong);
        return new Ambiguity(
                "contradiction",
                culprits + " contradict " + (wrong.isEmpty() ? "the distances." : "them.") + wrongStep.orElse("")
                        + " Correct them, or solve without them.");
    }

    private static boolean misfitsWith(MultiStart search, Knowledge knowledge) {
        return MultiStart.of(search.model().with(knowledge)).misfits();
    }

    private static Ambiguity poorFit(String finding) {
        return new Ambiguity("poor-fit", finding + POOR_FIT_CURE);
    }

    private static Optional<String> wrongStep(MultiStart search, TableIds names) {
        Vector3[] path = search.best().geometry().path();
        double rangeSigma = search.model().measurements().sigma();
        // A step that is surer than the distances bends the path to itself, and keeps only a part of its misfit.
        ToDoubleFunction<MeasuredStep> sigmas =
                step -> Math.abs(path[step.to()].distanceTo(path[step.from()]) - step.length())
                        * Math.hypot(step.sigma(), rangeSigma / 2)
                        / (step.sigma() * step.sigma());
        return search.model().measurements().knowledge().steps().stream()
                .max(Comparator.comparingDouble(sigmas))
                .filter(step -> sigmas.applyAsDouble(step) > WRONG_STEP_SIGMAS)
                .map(step -> " The step from " + names.waypoints().get(step.from()) + " to "
                        + names.waypoints().get(step.to()) + " fits worst.");
    }
}
