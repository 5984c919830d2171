package org.omnibat.tools.sim.room;

import org.omnibat.slam.Vector3;

/**
 * One path from the speaker to the microphone.
 *
 * @param metres length of the whole path
 * @param amplitude as a share of what is heard one metre from the speaker
 * @param material the combined effect of all surfaces on the way; its reflection is already in the amplitude
 * @param leaving direction of travel at the speaker
 * @param arriving direction of travel at the microphone
 */
public record Arrival(double metres, double amplitude, Material material, Vector3 leaving, Vector3 arriving) {
    /** How fast the path grows, in metres a second, when speaker and microphone move together. */
    public double growth(Vector3 velocity) {
        return velocity.dot(arriving.minus(leaving));
    }
}
