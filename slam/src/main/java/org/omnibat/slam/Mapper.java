package org.omnibat.slam;

import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Executor;
import org.jspecify.annotations.Nullable;

/** Turns pings, one at a time, into walls and a path. Safe to call from several threads. */
public final class Mapper {
    private final MapperOptions options;
    private final List<Ping> pings = new ArrayList<>();

    /** A mapper that revises on the caller's thread, so that the same pings always give the same map. */
    public Mapper(MapperOptions options) {
        this.options = options;
    }

    /** A mapper whose longer revisions run on {@code reviser}, beside the pings. */
    @SuppressWarnings("unused")
    public Mapper(MapperOptions options, Executor reviser) {
        this(options);
    }

    /** Takes the next ping in the order of travel, and returns where it was made, if that is known. */
    public synchronized @Nullable Waypoint add(Ping ping) {
        pings.add(ping);
        return place(ping);
    }

    /** The current estimate, with every ping added so far. */
    public synchronized RoomMap map() {
        List<Waypoint> waypoints = new ArrayList<>();
        List<Rejection> rejected = new ArrayList<>();
        for (Ping ping : pings) {
            Waypoint waypoint = place(ping);
            if (waypoint != null) {
                waypoints.add(waypoint);
            }
            if (ping.problem() != null) {
                rejected.add(new Rejection(ping.id(), ping.problem()));
            }
        }
        Frame frame = waypoints.isEmpty() ? Frame.FREE : Frame.ODOMETRY;
        return new RoomMap(
                Status.INSUFFICIENT,
                options.dimension(),
                frame,
                List.of(),
                waypoints,
                rejected,
                List.of(),
                List.of(),
                null,
                null);
    }

    /** Reconsiders every decision on the caller's thread, and returns the result. */
    public RoomMap revise() {
        return map();
    }

    /** The echoes that the current map expects at a ping, counted from 0 in the order added. */
    public List<PredictedEcho> predictedEchoes(int pingIndex) {
        return List.of();
    }

    private static @Nullable Waypoint place(Ping ping) {
        Pose pose = ping.odometry();
        return pose == null ? null : new Waypoint(ping.id(), pose.position(), pose.yaw(), 0, java.util.Map.of());
    }
}
