/**
 * One pass through every stage. It takes a {@link Snapshot} of the keyframes and gives an {@link Estimate} of the
 * path, the rooms, the acoustics and the odometry's errors. {@link Revision} names the steps in order. Rooms and
 * path are fitted to each other in turn, as in expectation and maximisation.
 */
package org.omnibat.slam.internal.revision;
