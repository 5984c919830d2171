package org.omnibat.slam.internal.revision;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.acoustics.Beam;
import org.omnibat.slam.internal.acoustics.Landmarks;
import org.omnibat.slam.internal.acoustics.Sighting;
import org.omnibat.slam.internal.graph.Graph;
import org.omnibat.slam.internal.graph.Values;
import org.omnibat.slam.internal.tracking.Fix;
import org.omnibat.slam.internal.tracking.Link;
import org.omnibat.slam.internal.tracking.OdometryModel;
import org.omnibat.slam.internal.tracking.Retracking;
import org.omnibat.slam.internal.tracking.Surroundings;
import org.omnibat.slam.internal.tracking.Trellis;

/**
 * The path fitted to the walls and corners of rooms, and to little else: a ghost has no place in a room, and every visit
 * to a room shares its walls. The rooms' walls come first among the landmarks.
 *
 * @param placements of all keyframes; their sigmas are not yet those of the graph
 * @param support of the keyframes for the rooms
 */
record Refit(Fitted fitted, List<Placement> placements, Support support) {
    /** A wall with fewer sightings than this would follow them wherever they lie. */
    private static final int FEWEST_SIGHTINGS = 4;

    /** {@code before} is the fit to the submaps, whose sightings still serve where no room is known. */
    static Refit of(
            Snapshot snapshot,
            Hearing hearing,
            Links links,
            BitSet active,
            Surroundings rooms,
            Fitted before,
            List<Pose> poses,
            OdometryModel model) {
        int first = snapshot.firstFree();
        Retracking retracking = new Retracking(poses, hearing::evidence, rooms, model);
        List<Fix> fixes = new Trellis(hearing::evidence, rooms, model)
                .steadied(retracking.from(first, links::measured), first, links::measured);
        List<Placement> placements = placements(
                snapshot, fixes, links, rooms, model, hearing.loudness().beam());
        List<Sighting> sightings = new ArrayList<>();
        BitSet housed = new BitSet();
        active.stream().forEach(keyframe -> {
            Fix fix = keyframe < first ? retracking.inPlace(keyframe) : fixes.get(keyframe - first);
            if (fix.nats() > 0 || fix.isFirm()) {
                housed.set(keyframe);
                // An offset of the ranges does not carry over to a corner's distance as it does to a wall's.
                fix.matches().stream()
                        .filter(match ->
                                match.reflector().isWall() || hearing.loudness().rangeOffset() == 0)
                        .forEach(match -> sightings.add(new Sighting(keyframe, match.reflector(), match.peak())));
            }
        });
        int shift = rooms.landmarks().size();
        before.graph().sightings().stream()
                .filter(sighting -> !housed.get(sighting.keyframe())
                        && rooms.audibleFrom(poses.get(sighting.keyframe()).position())
                                .isEmpty())
                .forEach(sighting -> sightings.add(sighting.renumbered(wall -> shift + wall)));
        Landmarks landmarks = rooms.landmarks().and(before.values().landmarks());
        List<Pose> tracked = placements.stream().map(Placement::pose).toList();
        Graph graph = new Graph(
                first,
                links.forGraph(first, placements, tracked),
                wellHeard(sightings, landmarks.size()),
                List.of(),
                before.graph().prior());
        Fitted fitted = Fitted.of(graph, new Values(tracked, landmarks, model.biases()))
                .squared(snapshot.options().rightAngles());
        return new Refit(fitted, placements, snapshot.known().support().revised(first, fixes));
    }

    private static List<Placement> placements(
            Snapshot snapshot, List<Fix> fixes, Links links, Surroundings rooms, OdometryModel model, Beam beam) {
        List<Placement> placements = new ArrayList<>(snapshot.placements().subList(0, snapshot.firstFree()));
        for (Fix fix : fixes) {
            Link link = links.measured(placements.size());
            Pose pose = fix.state().pose();
            boolean overruled = link != null
                    && fix.isFirm()
                    && rooms.isSure(pose.position())
                    && Links.isContradicted(link, placements.get(link.from()).pose(), pose, model);
            placements.add(new Placement(
                    pose, fix.state().sigma(), link == null ? fix.isFirm() : fix.isHeldWith(beam), overruled));
        }
        return placements;
    }

    private static List<Sighting> wellHeard(List<Sighting> sightings, int walls) {
        int[] counts = new int[walls];
        for (Sighting sighting : sightings) {
            counts[sighting.reflector().first()]++;
            counts[sighting.reflector().second()] += sighting.reflector().isWall() ? 0 : 1;
        }
        return sightings.stream()
                .filter(sighting -> Math.min(
                                counts[sighting.reflector().first()],
                                counts[sighting.reflector().second()])
                        >= FEWEST_SIGHTINGS)
                .toList();
    }

    List<Pose> poses() {
        return fitted.values().poses();
    }
}
