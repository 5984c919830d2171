/**
 * A room as a hypothesis. It takes a {@link Ring} of walls and the keyframes inside it, and gives the log-likelihood
 * ratio of all the echoes and silences that the ring predicts, with the {@link Testimony} for each wall and corner.
 * Furniture's shadows are a hidden Markov chain, summed by the forward algorithm. A ghost lies beyond a real wall,
 * so a ring has no place for it.
 */
package org.omnibat.slam.internal.floorplan.ring;
