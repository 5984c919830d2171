package org.omnibat.device.service;

import java.util.List;
import java.util.Map;
import org.omnibat.device.pipeline.Echogram;
import org.omnibat.slam.PredictedEcho;
import org.omnibat.slam.RoomMap;

/** The map that the service works with, and the pings that it has had in it. Any thread may read it. */
public interface MapView {
    /**
     * A map, how many changes it holds, and how long it took to draw up.
     *
     * @param thinned the same with a path of bounded length, for those who are told of every change
     */
    record Snapshot(RoomMap map, RoomMap thinned, long changes, double millis) {}

    Snapshot snapshot();

    Echogram echogram();

    /** The echoes that the map expects at a ping of the echogram. */
    List<PredictedEcho> predictedEchoes(int pingIndex);

    /** Seconds of recording by the id of a waypoint. */
    Map<String, Double> timestamps();
}
