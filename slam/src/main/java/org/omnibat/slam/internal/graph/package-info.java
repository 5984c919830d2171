/**
 * Ties everything together. It takes keyframes, links, walls and their sightings, and gives the path, the walls and the
 * odometry's biases that fit them best, by robust sparse least squares. Loops are closed by factors that can be
 * outvoted, and that are made afresh in each revision.
 *
 * <p>As in GTSAM, each kind of measurement is a {@link Factor}. A new kind is a new class here, which {@link Graph}
 * lists and the two fits in {@code Revision} and {@code Refit} feed. Its readings travel in {@code Ping} and {@code
 * Keyframe}, and {@code Pilot.step} may use them between revisions.
 */
package org.omnibat.slam.internal.graph;
