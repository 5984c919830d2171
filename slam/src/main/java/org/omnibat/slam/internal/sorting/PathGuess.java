package org.omnibat.slam.internal.sorting;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.slam.Vector3;

/**
 * A path that explains the echoes, in a frame of its own.
 *
 * @param positions one for each ping, null where it could not be placed
 * @param normals the outward unit normals of the planes that were followed, which need not all be walls
 * @param offsets for each plane, its distance from the origin
 */
@SuppressWarnings("ArrayRecordComponent") // Handed over once, and never compared.
public record PathGuess(List<@Nullable Vector3> positions, List<Vector3> normals, double[] offsets) {}
