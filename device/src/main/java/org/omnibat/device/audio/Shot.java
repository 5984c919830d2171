package org.omnibat.device.audio;

import java.util.concurrent.CompletableFuture;
import org.omnibat.dsp.Sound;

/** One probe on its way through the card, and the recording that is gathered for it. */
final class Shot {
    final CompletableFuture<Take> take = new CompletableFuture<>();
    private final float[] probe;
    private final Sound recording;
    private int played;
    private long firstFrame;
    private long startNanos;
    private boolean timed;

    /** The memory is taken here, on the caller's thread, so that the audio threads only copy. */
    Shot(Sound probe, double listenSeconds, int channels) {
        this.probe = probe.channels()[0];
        int frames = probe.frames() + (int) Math.round(listenSeconds * probe.rate());
        this.recording = new Sound(new float[channels][frames], probe.rate());
    }

    /** Says which frame of the capture stream is the recording's first. */
    void recordFrom(long frame) {
        firstFrame = frame;
    }

    /** Puts the next part of the probe in {@code block}, and says whether that was the last. */
    boolean playInto(float[] block) {
        int count = Math.min(block.length, probe.length - played);
        System.arraycopy(probe, played, block, 0, count);
        played += count;
        return played == probe.length;
    }

    /**
     * Keeps what belongs to the recording of a captured block, and says whether the recording is complete.
     *
     * @param blockFrame the block's place in the capture stream
     * @param blockNanos a moment no earlier than that at which its first frame was heard
     */
    boolean hear(float[] interleaved, long blockFrame, long blockNanos) {
        float[][] channels = recording.channels();
        int frames = interleaved.length / channels.length;
        int offset = (int) (blockFrame - firstFrame);
        for (int frame = Math.max(0, -offset); frame < frames && offset + frame < recording.frames(); frame++) {
            for (int channel = 0; channel < channels.length; channel++) {
                channels[channel][offset + frame] = interleaved[frame * channels.length + channel];
            }
        }
        // Scheduling can only delay a block, so the earliest estimate is the best.
        long estimate = blockNanos - Nanos.of(offset / recording.rate());
        if (!timed || estimate - startNanos < 0) {
            startNanos = estimate;
            timed = true;
        }
        return offset + frames >= recording.frames();
    }

    void finish() {
        take.complete(new Take(recording, startNanos));
    }
}
