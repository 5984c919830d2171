/**
 * How a wall is heard. It takes one ping's ranges, and gives its {@link Evidence}: for every horizontal distance, how
 * much likelier the echoes are if a wall or a corner stands there. A wall echoes directly and by way of the floor, the
 * ceiling or both, as the image-source model of Allen and Berkley has it. The heights of those levels and the loudness
 * of each path are learnt from the survey.
 */
package org.omnibat.slam.internal.acoustics;
