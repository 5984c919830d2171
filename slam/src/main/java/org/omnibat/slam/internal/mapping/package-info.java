/**
 * Finds flat walls near the robot. It takes a short run of keyframes with their evidence and links, and gives a
 * {@link Submap}: the walls heard there, their sightings, and the path as they correct it. Each submap starts from the
 * odometry alone, as in Cartographer, so a mistake in one does not spread to the next. A Hough transform proposes
 * planes, and a matching pursuit accepts them one by one into an extended Kalman filter over the whole run.
 */
package org.omnibat.slam.internal.mapping;
