/**
 * From rooms to a floor plan. It takes the rings that the search found, and gives each as a {@link FoundRoom}: its
 * trusted walls, its sizes, its obstacles and ceiling, and the doubts that keep it from being closed. {@link
 * Doorways} finds the ways between them.
 */
package org.omnibat.slam.internal.floorplan;
