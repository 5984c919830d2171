/**
 * Echo sorting: which range belongs to which wall, with no odometry. It takes each ping's unlabelled ranges, in the
 * order of travel. {@code PathSearch} gives the mapper paths to start from, and {@code RangeSorter} gives the solver a
 * labelled table. Both rest on the paper's rank bound: two walls' ranges (three in space) are coordinates, in which
 * every other wall's range is linear.
 *
 * <p>Each stage uses only those before it: {@code model} scores a sorting, {@code search} finds the best ones, and
 * {@code symmetry} settles what first-order ranges leave open.
 */
package org.omnibat.slam.internal.sorting;
