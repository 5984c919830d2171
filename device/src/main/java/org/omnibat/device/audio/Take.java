package org.omnibat.device.audio;

import org.omnibat.dsp.Sound;

/**
 * What the microphone heard of one probe.
 *
 * @param startNanos when the first frame was heard, on the clock of {@link System#nanoTime()}
 */
public record Take(Sound recording, long startNanos) {}
