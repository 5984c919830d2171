/**
 * What the solver works on. It takes a table of distances and what else is known, and gives the {@code Measurements}
 * that a fit must agree with; {@code Geometry} is a fit's state. Rows are grouped by their pattern of holes, and a QR
 * factorisation (modified Gram-Schmidt) reduces each group to a few rows with the same mean and scatter.
 */
package org.omnibat.slam.internal.ranges.model;
