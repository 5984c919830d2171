/**
 * The paper's solver: Kreković, Dokmanić and Vetterli, "Omnidirectional Bats, Point-to-Plane Distances, and the Price
 * of Uniqueness". It takes a table of distances from waypoints to named walls. It gives the walls and the waypoints,
 * their uncertainties, and the other rooms that fit as well. docs/theory.md has the derivations.
 *
 * <p>{@code Reconstruction} runs the stages. Each uses only those before it: {@code model} holds the input, {@code fit}
 * minimises the misfit, {@code start} finds where to minimise from, and {@code uniqueness} judges the result.
 */
package org.omnibat.slam.internal.ranges;
