/**
 * Adds a new survey to a saved map. The survey is mapped in a frame of its own. The localiser's fixes, and then the walls
 * that both maps have, register it to the saved map, whose closed rooms stay as they are.
 */
package org.omnibat.slam.internal.extension;
