/**
 * Further starts for a revision that went badly. It takes a snapshot and its estimate, and gives the best estimate
 * that it can find: with the odometry repaired ({@link Mending}), or left out ({@link EchoesAlone}).
 */
package org.omnibat.slam.internal.recovery;
