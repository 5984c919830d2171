/** Planes, changes of frame and the spread of points: immutable values that every stage shares. */
package org.omnibat.slam.internal.geometry;
