package org.omnibat.slam.internal.revision;

import java.util.List;
import java.util.stream.Stream;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.internal.acoustics.Levels;
import org.omnibat.slam.internal.acoustics.Loudness;
import org.omnibat.slam.internal.floorplan.FoundRoom;
import org.omnibat.slam.internal.floorplan.FoundWall;
import org.omnibat.slam.internal.floorplan.ring.Rooms;
import org.omnibat.slam.internal.mapping.Submap;
import org.omnibat.slam.internal.tracking.OdometryModel;
import org.omnibat.slam.internal.tracking.Repair;
import org.omnibat.slam.internal.tracking.Surroundings;

/**
 * What a revision made of the keyframes that it had.
 *
 * @param rooms those that the revision left alone, and then the others, the best first
 * @param support of the keyframes for those rooms
 */
public record Estimate(
        List<Placement> placements,
        List<Levels> levels,
        Loudness loudness,
        Repair repair,
        OdometryModel model,
        List<Submap> submaps,
        List<FoundRoom> rooms,
        Support support) {
    public static Estimate empty(MapperOptions options) {
        return new Estimate(
                List.of(),
                List.of(),
                Loudness.USUAL,
                Repair.NONE,
                OdometryModel.prior(options.mountOffset()),
                List.of(),
                List.of(),
                Support.NONE);
    }

    /**
     * What the echoes say for this account. Rooms allow for furniture's shadows, where the path's support would rather
     * leave a hidden wall out, but they judge only a whole survey in plan.
     */
    double nats() {
        List<FoundRoom.Shape> shapes =
                rooms.stream().flatMap(room -> Stream.ofNullable(room.shape())).toList();
        return shapes.isEmpty() || support.firstFree() > 0
                ? support.nats()
                : shapes.stream().mapToDouble(FoundRoom.Shape::nats).sum();
    }

    public Estimate with(Repair other) {
        return new Estimate(placements, levels, loudness, other, model, submaps, rooms, support);
    }

    /** Whether the fit has stretched the odometry further than the submaps allowed for. */
    public boolean isRescaled() {
        return Math.max(
                        Math.abs(model.biases()[OdometryModel.SCALE]),
                        Math.abs(model.biases()[OdometryModel.TURN_SCALE]))
                > OdometryModel.USUAL_SCALE_ERROR;
    }

    /** The repair with the fitted errors of scale taken into it. */
    public Repair rescaled() {
        return repair.withScales(
                repair.scale() * (1 + model.biases()[OdometryModel.SCALE]),
                repair.turnScale() * (1 + model.biases()[OdometryModel.TURN_SCALE]));
    }

    /** For a keyframe that came later, the latest that are known. */
    public Levels levelsAt(int keyframe) {
        return levels.isEmpty() ? Levels.NONE : levels.get(Math.min(keyframe, levels.size() - 1));
    }

    public Surroundings surroundings(int dimension) {
        if (dimension == 2) {
            return new Rooms(FoundRoom.ringsOf(rooms), room -> rooms.get(room).isClosed());
        }
        return Surroundings.Endless.of(
                3,
                rooms.stream()
                        .flatMap(room -> room.walls().stream())
                        .map(FoundWall::plane)
                        .toList(),
                Vector3.ZERO,
                isClosed());
    }

    public double firmShare() {
        return placements.stream().filter(Placement::firm).count() / Math.max(1.0, placements.size());
    }

    public double overruledShare() {
        return placements.stream().filter(Placement::overruled).count() / Math.max(1.0, placements.size());
    }

    public boolean isClosed() {
        return !rooms.isEmpty() && rooms.stream().allMatch(room -> room.isClosed());
    }
}
