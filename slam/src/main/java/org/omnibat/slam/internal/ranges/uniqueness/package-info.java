/**
 * Says whether distances determine a room. It takes walls, a path and what else is known, and gives each way in which
 * they can change unnoticed, with its remedy. The classes are the paper's; each is tested against the noise.
 */
package org.omnibat.slam.internal.ranges.uniqueness;
