package org.omnibat.slam.internal.mapping;

import java.util.ArrayList;
import java.util.List;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Peak;
import org.omnibat.slam.internal.acoustics.Reflector;
import org.omnibat.slam.internal.acoustics.Run;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.geometry.Plane;

/** Finds the echoes by two walls in turn. They are as loud as the walls' own, and would pass for further walls. */
final class Corners {
    /** A run of keyframes with this much evidence has heard the corner. */
    private static final double LEAST_NATS = 5;

    /** Unless a corner is square, its two ways round arrive about this far from their mean. */
    private static final double SPLIT_METRES = 0.008;

    /** The sightings that are sharp enough to measure by, and the evidence of all. */
    record Heard(List<Sighting> sightings, double nats) {}

    private Corners() {}

    /** Explains those echoes by two walls that are not explained yet. */
    static Heard explain(Window window, Reflector corner) {
        Plane first = window.landmarks().planes().get(corner.first());
        Plane second = window.landmarks().planes().get(corner.second());
        if (!Reflector.returnsSound(first, second)) {
            return new Heard(List.of(), 0);
        }
        boolean square = Reflector.isSquare(first, second);
        double spread = square ? 0 : SPLIT_METRES * SPLIT_METRES;
        double[] nats = new double[window.size()];
        for (int keyframe = 0; keyframe < nats.length; keyframe++) {
            Vector3 place = window.place(keyframe);
            nats[keyframe] = Math.min(first.distanceFrom(place), second.distanceFrom(place)) < 0
                    ? -LEAST_NATS
                    : Math.log(Beam.ratio(
                            window.beam(keyframe).gain(first, second, place),
                            window.evidence
                                    .get(keyframe)
                                    .ratio(
                                            window.landmarks().distance(corner, place),
                                            window.variance(corner, keyframe) + spread,
                                            window.explained[keyframe])));
        }
        Run run = Run.best(nats);
        List<Sighting> sightings = new ArrayList<>();
        for (int keyframe = run.from(); keyframe < run.to() && run.nats() > LEAST_NATS; keyframe++) {
            double distance = window.landmarks().distance(corner, window.place(keyframe));
            double variance = window.variance(corner, keyframe) + spread;
            Peak peak = window.evidence.get(keyframe).best(distance, variance, window.explained[keyframe]);
            double gain = window.beam(keyframe).gain(first, second, window.place(keyframe));
            if (peak != null && gain * peak.ratio(distance, variance, window.explained[keyframe]) > 1) {
                window.explained[keyframe] |= peak.echoes();
                if (square) {
                    sightings.add(new Sighting(keyframe, corner, peak));
                    window.observe(sightings.get(sightings.size() - 1));
                }
            }
        }
        return new Heard(sightings, Math.max(0, run.nats() - LEAST_NATS));
    }
}
