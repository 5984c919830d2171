/**
 * Finds the best fit with no guess. It takes the measurements, and gives the fits from every start worth trying. As in
 * Tomasi and Kanade's factorisation method, the table is factorised up to a linear map ({@code LowRank}), and unit
 * normals fix that map ({@code MetricUpgrade}). Random starts are added where holes leave the factors in doubt.
 */
package org.omnibat.slam.internal.ranges.start;
