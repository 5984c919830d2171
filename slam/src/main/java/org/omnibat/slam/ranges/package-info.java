/**
 * Walls and waypoints from their distances alone, after Kreković, Dokmanić and Vetterli, "Omnidirectional Bats,
 * Point-to-Plane Distances, and the Price of Uniqueness".
 *
 * <pre>{@code
 * DistanceMatrix distances = new DistanceMatrix(waypointIds, wallIds, metres);
 * RangeSolution solution = RangeSolver.solve(distances, SolveOptions.of(2).withSigma(0.01));
 * RoomMap map = solution.map();
 * }</pre>
 *
 * <p>Everything here is immutable and deterministic. Wrong input gives an {@link java.lang.IllegalArgumentException}.
 */
package org.omnibat.slam.ranges;
