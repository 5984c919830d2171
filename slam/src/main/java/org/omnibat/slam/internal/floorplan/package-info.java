/**
 * From walls to rooms. It takes keyframes at their fitted places, with their evidence, and the graph's wall segments.
 * It gives rooms with their doubts, doorways, obstacles and clear floor. A room is a {@link Ring} of walls, scored by all
 * the echoes and silences that it predicts for the keyframes inside it, and found by hill climbing. A ghost lies beyond
 * a real wall, so a room has no place for it.
 */
package org.omnibat.slam.internal.floorplan;
