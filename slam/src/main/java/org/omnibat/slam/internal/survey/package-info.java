/**
 * Runs the stages. The {@link Logbook} takes pings, tracks each, and chooses keyframes. When the {@link Schedule}
 * says so, a {@link Job} revises a snapshot of them, tries further starts if need be, and judges the best. A {@link
 * Report} writes it out as a map.
 */
package org.omnibat.slam.internal.survey;
