package org.omnibat.slam.internal.revision;

import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.graph.Graph;
import org.omnibat.slam.internal.graph.Marginals;
import org.omnibat.slam.internal.graph.Relations;
import org.omnibat.slam.internal.graph.Segment;
import org.omnibat.slam.internal.graph.Values;
import org.omnibat.slam.internal.graph.WallFactor;

/** A graph and the values that fit it best. */
public record Fitted(Graph graph, Values values) {
    static Fitted of(Graph graph, Values start) {
        return new Fitted(graph, graph.fit(start));
    }

    List<Pose> poses() {
        return values.poses();
    }

    public List<Segment> segments() {
        return Segment.allOf(values, graph.sightings());
    }

    /** The segments as they lie along a path that a later fit has corrected. */
    List<Segment> segmentsAlong(List<Pose> poses) {
        return segments().stream()
                .map(segment -> segment.carried(values.poses(), poses))
                .toList();
    }

    Marginals marginals() {
        return new Marginals(graph, values);
    }

    /** With the walls held square and parallel, as far as the echoes or the user allow. */
    Fitted squared(boolean rightAngles) {
        if (rightAngles) {
            return with(Relations.rightAngles(segments()));
        }
        return values.landmarks().dimension() == 2 ? with(Relations.angles(segments(), marginals())) : this;
    }

    /** With its loops closed. A flying device keeps to one room, where it hears the same walls throughout. */
    Fitted closed() {
        return values.landmarks().dimension() == 2
                ? with(Relations.closures(segments(), marginals(), graph.firstFree()))
                : this;
    }

    private Fitted with(List<WallFactor> relations) {
        return relations.isEmpty() ? this : of(graph.with(relations), values);
    }
}
