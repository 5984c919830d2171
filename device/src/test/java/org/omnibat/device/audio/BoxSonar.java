package org.omnibat.device.audio;

import java.util.List;
import java.util.Random;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.TimeUnit;
import java.util.function.Function;
import java.util.function.LongToDoubleFunction;
import org.omnibat.dsp.Sound;

/** A sonar in a {@link BoxRoom}, with no sound card. The test sets its place and its faults. */
public final class BoxSonar implements Sonar {
    private static final double RATE = 48_000;
    private static final double NOISE = 1e-4;

    public volatile double latencySeconds = 0.05;
    public volatile LongToDoubleFunction xAtNanos = nanos -> 1.2;
    public volatile double y = 1.9;
    public volatile double speakerGain = 1;

    /** Turns the microphone's samples into the line's channels; at first, a mono microphone on a stereo line. */
    public volatile Function<float[], float[][]> wiring = samples -> new float[][] {samples, samples.clone()};

    /** Takes are held back until this is complete. */
    public volatile CompletableFuture<Boolean> gate = CompletableFuture.completedFuture(true);

    private final boolean inRealTime;
    private final List<Sounding> soundings = new CopyOnWriteArrayList<>();
    private final Random random = new Random(1);

    private record Sounding(Sound probe, long nanos, float[] taps) {}

    private BoxSonar(boolean inRealTime) {
        this.inRealTime = inRealTime;
    }

    /** Takes last as long as real ones, and hold every probe that sounds during them. */
    public static BoxSonar inRealTime() {
        return new BoxSonar(true);
    }

    /** Each take is ready at once, and holds only its own probe. */
    public static BoxSonar instant() {
        return new BoxSonar(false);
    }

    /** When the middle of each probe sounded, in real time. */
    public List<Long> sweptAtNanos() {
        return soundings.stream()
                .map(each -> each.nanos() + Nanos.of(each.probe().seconds() / 2))
                .toList();
    }

    @Override
    public double rate() {
        return RATE;
    }

    @Override
    public CompletableFuture<Take> play(Sound probe, double listenSeconds) {
        long start = System.nanoTime();
        long sounds = start + Nanos.of(latencySeconds);
        float[] taps = BoxRoom.response(xAtNanos.applyAsDouble(sounds + Nanos.of(probe.seconds() / 2)), y, RATE);
        for (int i = 0; i < taps.length; i++) {
            taps[i] = (float) (speakerGain * taps[i]);
        }
        Sounding own = new Sounding(probe, sounds, taps);
        double seconds = probe.seconds() + listenSeconds;
        if (!inRealTime) {
            return gate.thenApply(open -> take(start, seconds, List.of(own)));
        }
        soundings.add(own);
        return gate.thenApplyAsync(
                open -> take(start, seconds, soundings),
                CompletableFuture.delayedExecutor(Nanos.of(seconds), TimeUnit.NANOSECONDS));
    }

    private synchronized Take take(long start, double seconds, List<Sounding> audible) {
        float[] samples = new float[(int) (seconds * RATE)];
        for (int i = 0; i < samples.length; i++) {
            samples[i] = (float) (NOISE * (random.nextFloat() - 0.5));
        }
        for (Sounding sounding : audible) {
            int at = (int) Math.round(Nanos.secondsBetween(start, sounding.nanos()) * RATE);
            if (at >= 0) {
                BoxRoom.filter(sounding.probe().channels()[0], sounding.taps(), samples, at);
            }
        }
        return new Take(new Sound(wiring.apply(samples), RATE), start);
    }
}
