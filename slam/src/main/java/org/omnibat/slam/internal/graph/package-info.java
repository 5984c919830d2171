/**
 * Ties everything together. It takes keyframes, links, walls and their sightings, and gives the path, the walls and the
 * odometry's biases that fit them best, by robust sparse least squares. As in GTSAM, each kind of measurement is a
 * {@link Factor}: a new kind is a new class here, which {@link Graph} lists and the survey's two fits feed, in {@code Revision} and {@code Refit}. Loops are closed by factors that can be outvoted, and that are made
 * afresh in each revision.
 */
package org.omnibat.slam.internal.graph;
