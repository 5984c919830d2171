package org.omnibat.tools.experiment;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.SplittableRandom;
import java.util.function.Function;
import org.omnibat.device.export.OverlayPicture;
import org.omnibat.slam.RoomMap;

/** The paper's figure of ten reconstructions over the true room, at each of four noise levels. */
final class Reconstructions {
    static final String CSV_HEADER = "dimension,sigma,trial,vertex_error,waypoint_error\n";

    private static final double[] SIGMAS = {0.05, 0.10, 0.15, 0.20};
    private static final int OVERLAID = 10;

    private final Scene truth;
    private final List<OverlayPicture.Panel> panels = new ArrayList<>();
    private final StringBuilder csvRows = new StringBuilder();

    Reconstructions(int dimension, SplittableRandom random) {
        truth = Scene.nonShoebox(dimension);
        OverlayPicture.Sketch exact = sketch(truth.solve(0, random).map());
        Function<Scene, Errors> measure = Errors.against(truth);
        for (double sigma : SIGMAS) {
            List<OverlayPicture.Sketch> estimates = new ArrayList<>();
            for (int trial = 0; trial < OVERLAID; trial++) {
                RoomMap map = truth.solve(sigma, random).map();
                Errors errors = measure.apply(truth.estimate(map));
                estimates.add(sketch(map));
                csvRows.append(String.format(
                        Locale.ROOT,
                        "%d,%.2f,%d,%.5f,%.5f\n",
                        dimension,
                        sigma,
                        trial,
                        errors.vertex(),
                        errors.waypoint()));
            }
            panels.add(new OverlayPicture.Panel(
                    String.format(Locale.ROOT, "σ = %.2f m", sigma), dimension, exact, estimates));
        }
    }

    private OverlayPicture.Sketch sketch(RoomMap map) {
        return OverlayPicture.Sketch.of(map).moved(truth.mirrorFor(map));
    }

    String csvRows() {
        return csvRows.toString();
    }

    String svg() {
        String title = "Ten reconstructions in " + truth.dimension() + "D at each noise level (simulated)";
        return OverlayPicture.svg(title, panels, "the true room", "reconstructions");
    }
}
