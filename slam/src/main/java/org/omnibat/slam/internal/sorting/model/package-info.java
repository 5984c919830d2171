/**
 * What a sorting is, and how likely. It takes candidate ranges and their assignment to planes, and gives the
 * log-likelihood ratio against clutter: Sittler's track score for each plane, plus that of the path's motion.
 */
package org.omnibat.slam.internal.sorting.model;
