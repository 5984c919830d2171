package org.omnibat.device.audio;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.DeviceException;

/**
 * Decides what each played block holds, and which recordings each captured block belongs to. Its lock is held only
 * while samples are copied, so the audio threads wait for nothing else.
 */
final class Timetable {
    /** Four pings a second at the longest latency need five. */
    private static final int MOST_SHOTS = 8;

    /** Silence after each probe, so that two that were held up together still sound apart. */
    private static final double REST_SECONDS = 0.18;

    private final double rate;
    private final long slackFrames;
    private final Deque<Shot> waiting = new ArrayDeque<>();
    private final List<Shot> listening = new ArrayList<>();
    private @Nullable Shot playing;
    private @Nullable DeviceException failure;
    private long playedFrames;
    private long restUntilFrame;
    private long capturedFrames;
    private @Nullable Long captureLeadFrames;

    /** @param slackFrames how late a recording may start; less than the playback buffer, so that it misses nothing */
    Timetable(double rate, long slackFrames) {
        this.rate = rate;
        this.slackFrames = slackFrames;
    }

    synchronized void add(Shot shot) {
        if (failure != null) {
            shot.take.completeExceptionally(failure);
        } else if (waiting.size() + listening.size() >= MOST_SHOTS) {
            shot.take.completeExceptionally(new DeviceException("the sound card has fallen behind; ping less often"));
        } else {
            waiting.add(shot);
        }
    }

    /** Fills the next block for the speaker, with silence when no probe is due. */
    synchronized void fill(float[] block) {
        Arrays.fill(block, 0);
        if (playing == null && playedFrames >= restUntilFrame && !waiting.isEmpty()) {
            playing = waiting.remove();
            playing.recordFrom(playedFrames + captureLead());
            listening.add(playing);
        }
        playedFrames += block.length;
        if (playing != null && playing.playInto(block)) {
            playing = null;
            restUntilFrame = playedFrames + Math.round(REST_SECONDS * rate);
        }
    }

    /** Takes the next block from the microphone, whose first frame was heard no later than {@code nanos}. */
    void hear(float[] interleaved, int frames, long nanos) {
        List<Shot> complete = new ArrayList<>();
        synchronized (this) {
            for (Shot shot : listening) {
                if (shot.hear(interleaved, capturedFrames, nanos)) {
                    complete.add(shot);
                }
            }
            listening.removeAll(complete);
            capturedFrames += frames;
        }
        complete.forEach(Shot::finish);
    }

    synchronized double capturedSeconds() {
        return capturedFrames / rate;
    }

    /** Fails every shot, present and future. */
    void fail(DeviceException cause) {
        List<Shot> lost = new ArrayList<>();
        synchronized (this) {
            failure = cause;
            lost.addAll(listening);
            lost.addAll(waiting);
            listening.clear();
            waiting.clear();
        }
        lost.forEach(shot -> shot.take.completeExceptionally(cause));
    }

    /**
     * How far the capture stream's count is ahead of the playback stream's. The two threads move in bursts, so the
     * value is held while it is within the slack: latency then stays the same to the sample, yet follows separate
     * clocks and lost buffers.
     */
    private long captureLead() {
        long now = capturedFrames - playedFrames;
        long held = captureLeadFrames == null ? now + slackFrames / 2 : captureLeadFrames;
        captureLeadFrames = Math.max(now, Math.min(now + slackFrames, held));
        return captureLeadFrames;
    }
}
