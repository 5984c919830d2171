/**
 * Runs the stages. The {@link Logbook} takes pings, tracks each, and chooses keyframes. Now and then a {@link Revision}
 * takes a snapshot of them through every stage and gives a new {@link Estimate}. A {@link Report} writes that out as a map.
 */
package org.omnibat.slam.internal.survey;
