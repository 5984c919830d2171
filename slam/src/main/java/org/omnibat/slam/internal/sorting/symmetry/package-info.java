/**
 * Settles what first-order ranges leave open. It takes a sorting, and gives the angles between its walls, from
 * second-order echoes as the image-source model predicts them, and its path unfolded at the room's planes of symmetry,
 * from the motion and from how loud each wall is.
 */
package org.omnibat.slam.internal.sorting.symmetry;
