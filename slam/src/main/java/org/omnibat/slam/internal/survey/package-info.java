/**
 * Runs the stages. The {@link Logbook} takes pings, tracks each, and chooses keyframes. When the {@link Schedule} says
 * so, a {@link Job} tries one or more starts. For each, a {@link Revision} takes a snapshot of the keyframes through
 * every stage and gives an {@link Estimate}. The best gets a {@link Verdict}, and a {@link Report} writes it out as a map.
 */
package org.omnibat.slam.internal.survey;
