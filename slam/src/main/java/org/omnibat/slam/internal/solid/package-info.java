/**
 * From planes to a room in 3D. It takes a graph's segments, and gives the faces of a convex solid, or of a ring of
 * upright walls between a floor and a ceiling, with the doubts about it. A device that flies maps one room.
 */
package org.omnibat.slam.internal.solid;
