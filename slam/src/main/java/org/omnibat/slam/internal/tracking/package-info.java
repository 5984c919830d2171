/**
 * From one ping to the next. It takes the odometry, mends its faults and turns it into {@link Link}s between
 * {@link Keyframe}s, and follows the device among known walls with an extended Kalman filter. Echoes are matched to
 * walls jointly, by a beam search in the manner of Neira and Tardós's joint compatibility.
 */
package org.omnibat.slam.internal.tracking;
