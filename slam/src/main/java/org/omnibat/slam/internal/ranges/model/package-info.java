/**
 * The solver's input, {@code Measurements}, and its state, {@code Geometry}. The rows of the table are grouped by their
 * pattern of holes, and a QR factorisation reduces each group to a few rows with the same mean and scatter.
 */
package org.omnibat.slam.internal.ranges.model;
