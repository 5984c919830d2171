/**
 * Finds the likeliest sortings. It takes each ping's candidate ranges, and gives paths and planes that may still be
 * sheared or folded. {@code Seeds} sorts short stretches, and {@code Tournament} lengthens them by multiple hypothesis
 * tracking (Reid), pruned as a beam search.
 */
package org.omnibat.slam.internal.sorting.search;
