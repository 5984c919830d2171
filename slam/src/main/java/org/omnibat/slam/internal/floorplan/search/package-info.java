/**
 * From walls to rooms. It takes keyframes at their fitted places and the graph's wall segments, and gives an {@link
 * Outline} for each room. {@link RoomFinder} covers the path with rings, each found by hill climbing on its score.
 */
package org.omnibat.slam.internal.floorplan.search;
