package org.omnibat.slam.internal.revision;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;
import org.omnibat.slam.Pose;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.ring.Ring;
import org.omnibat.slam.internal.graph.Graph;
import org.omnibat.slam.internal.graph.Marginals;
import org.omnibat.slam.internal.graph.Stitching;
import org.omnibat.slam.internal.mapping.Submap;
import org.omnibat.slam.internal.tracking.OdometryModel;

/** Takes a snapshot through every stage. It touches nothing that the mapper still uses, so it can run beside the pings. */
public final class Revision {

    /** Submaps take the odometry's biases to be this many times less sure than the graph did, lest they confirm it. */
    private static final double BIAS_DOUBT = 2;

    /** Good odometry misses its fitted steps by about this many of its sigmas, in the median. */
    private static final double USUAL_MISS_SIGMAS = 0.9;

    private static final double WORST_ROUGHNESS = 5;

    private final Snapshot snapshot;
    private final Estimate known;
    private final List<FoundRoom> touched = new ArrayList<>();
    private final List<FoundRoom> kept = new ArrayList<>();

    private Revision(Snapshot snapshot) {
        this.snapshot = snapshot;
        known = snapshot.known();
        known.rooms().forEach(room -> (isTouched(room) ? touched : kept).add(room));
    }

    /** Finds the rooms along the path, and fits the path to them. */
    public static Estimate once(Snapshot snapshot) {
        return new Revision(snapshot).run(1, Fitted::poses);
    }

    /** The same, and then again along the better path and with what the walls have taught of the acoustics. */
    public static Estimate twice(Snapshot snapshot) {
        return new Revision(snapshot).run(2, Fitted::poses);
    }

    /** Once from the path as it was tracked, for when the submaps lead away from rooms that are known. */
    public static Estimate alongTrack(Snapshot snapshot) {
        return new Revision(snapshot).run(1, any -> snapshot.poses());
    }

    /** The path and the walls that a snapshot's known submaps give by themselves. */
    public static Fitted stitched(Snapshot snapshot) {
        Estimate known = snapshot.known();
        return new Revision(snapshot)
                .stitch(
                        known.submaps(),
                        new Links(
                                snapshot.keyframes(),
                                known.repair(),
                                known.model().roughness()));
    }

    private Estimate run(int rounds, Function<Fitted, List<Pose>> firstPath) {
        Hearing hearing = new Hearing(snapshot);
        Links links =
                new Links(snapshot.keyframes(), known.repair(), known.model().roughness());
        List<Submap> submaps = Submaps.updated(snapshot, hearing, links, known.model());
        List<Submap> nearby = Submaps.active(submaps, snapshot, touched);
        BitSet active = keyframesOf(nearby);
        Fitted walls =
                stitch(nearby, links).squared(snapshot.options().rightAngles()).closed();

        List<Pose> poses = firstPath.apply(walls);
        List<Ring> rings = FoundRoom.ringsOf(touched);
        OdometryModel model = known.model().withBiases(walls.values().biases());
        for (int round = 1; ; round++) {
            RoomStage rooms = new RoomStage(snapshot, hearing, active, poses, walls.segmentsAlong(poses), rings, kept);
            Refit refit = Refit.of(snapshot, hearing, links, active, rooms.surroundings(), walls, poses, model);

            if (round == rounds) {
                return conclude(hearing, submaps, rooms, walls, refit);
            }
            poses = refit.poses();
            rings = rooms.rings(refit);
            model = model.withBiases(refit.fitted().values().biases());
            hearing = snapshot.isWhole() ? hearing.taughtBy(refit.placements(), rooms.surroundings()) : hearing;
        }
    }

    private boolean isTouched(FoundRoom room) {
        return room.lastKeyframe() >= snapshot.firstFree()
                || room.ring()
                        .map(ring -> snapshot.placements().stream()
                                .skip(snapshot.firstFree())
                                .anyMatch(placement ->
                                        ring.contains(placement.pose().position())))
                        .orElse(true);
    }

    private BitSet keyframesOf(List<Submap> submaps) {
        BitSet keyframes = new BitSet();
        submaps.forEach(submap -> keyframes.set(submap.first(), submap.end()));
        return keyframes;
    }

    private Fitted stitch(List<Submap> submaps, Links links) {
        int first = snapshot.firstFree();
        Stitching.Stitched stitched = Stitching.of(
                submaps,
                snapshot.poses(),
                first,
                snapshot.dimension(),
                known.model().biases());
        OdometryModel prior =
                snapshot.isWhole() ? OdometryModel.prior(snapshot.options().mountOffset()) : known.model();
        Graph graph = new Graph(
                first,
                links.forGraph(first, snapshot.placements(), stitched.values().poses()),
                stitched.sightings(),
                List.of(),
                prior);
        return Fitted.of(graph, stitched.values());
    }

    private Estimate conclude(Hearing hearing, List<Submap> submaps, RoomStage stage, Fitted walls, Refit refit) {
        Marginals marginals = refit.fitted().marginals();
        List<Placement> placements = new ArrayList<>(refit.placements());
        double inherited = snapshot.isWhole()
                ? 0
                : placements.get(snapshot.firstFree() - 1).sigma();
        for (int keyframe = snapshot.firstFree(); keyframe < placements.size(); keyframe++) {
            Placement tracked = placements.get(keyframe);
            placements.set(
                    keyframe,
                    new Placement(
                            refit.poses().get(keyframe),
                            Math.hypot(inherited, marginals.positionSigma(keyframe)),
                            tracked.firm(),
                            tracked.overruled()));
        }
        List<FoundRoom> rooms = Stream.concat(
                        kept.stream(), stage.judge(refit, marginals, walls.segmentsAlong(refit.poses())).stream())
                .toList();
        boolean learns = snapshot.isWhole() && placements.stream().anyMatch(Placement::firm);
        return new Estimate(
                placements,
                hearing.levels(),
                learns
                        ? hearing.taughtBy(refit.placements(), stage.surroundings())
                                .loudness()
                        : hearing.loudness(),
                known.repair(),
                learns ? learntModel(refit, marginals, placements) : known.model(),
                submaps,
                rooms,
                refit.support());
    }

    private OdometryModel learntModel(Refit refit, Marginals marginals, List<Placement> placements) {
        double[] usual = OdometryModel.prior(snapshot.options().mountOffset()).sigmas();
        double[] sigmas = marginals.biasSigmas();
        Arrays.setAll(sigmas, bias -> Math.min(usual[bias], BIAS_DOUBT * sigmas[bias]));
        OdometryModel model = new OdometryModel(
                refit.fitted().values().biases(), sigmas, known.model().roughness());
        double[] misses = refit.fitted().graph().links().stream()
                .filter(link -> link.motion().measured()
                        && placements.get(link.from()).firm()
                        && placements.get(link.to()).firm())
                .mapToDouble(link -> Links.miss(
                                link,
                                placements.get(link.from()).pose(),
                                placements.get(link.to()).pose(),
                                model)
                        / Math.sqrt(link.motion().variance()))
                .sorted()
                .toArray();
        double factor = misses.length < Submaps.STRIDE ? 1 : misses[misses.length / 2] / USUAL_MISS_SIGMAS;
        return model.withRoughness(Math.max(1, Math.min(WORST_ROUGHNESS, model.roughness() * factor)));
    }
}
