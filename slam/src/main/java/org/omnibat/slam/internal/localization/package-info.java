/**
 * Finds a device in a given map. It takes pings, and gives a pose or nothing. A vote over a grid proposes places for the
 * latest pings, each place is followed by an extended Kalman filter, and one is believed when its walls were heard and
 * no other comes near it. This is multiple-hypothesis localisation, after Jensfelt and Kristensen.
 */
package org.omnibat.slam.internal.localization;
