package org.omnibat.tools.sim.room;

import java.util.List;
import org.omnibat.slam.Vector3;

/** What surroundings do to sound: sharp echoes, and the diffuse sound between them. */
public interface Acoustics {
    /**
     * Sound scattered by more things than can be counted.
     *
     * @param startMetres the length of its shortest path
     * @param riseMetres it builds up over about this much more
     * @param elevation in radians, at which most of it left the speaker
     */
    record Tail(double startMetres, double riseMetres, double elevation, Room.Reverberation reverberation) {}

    List<Arrival> echoes(Vector3 speaker, Vector3 microphone);

    List<Tail> tails(Vector3 device);
}
