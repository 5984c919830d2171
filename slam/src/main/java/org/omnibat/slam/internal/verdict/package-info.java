/**
 * What may be claimed. It takes an estimate and gives its {@link Verdict}: the status, the ambiguities, the warnings
 * about the odometry, and where to drive next.
 */
package org.omnibat.slam.internal.verdict;
