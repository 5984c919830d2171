package org.omnibat.device.audio;

import be.tarsos.dsp.AudioDispatcher;
import be.tarsos.dsp.AudioEvent;
import be.tarsos.dsp.AudioGenerator;
import be.tarsos.dsp.AudioProcessor;
import be.tarsos.dsp.io.TarsosDSPAudioFloatConverter;
import be.tarsos.dsp.io.jvm.JVMAudioInputStream;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicReference;
import java.util.function.Consumer;
import javax.sound.sampled.AudioFormat;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.DeviceException;
import org.omnibat.device.Threads;
import org.omnibat.dsp.Sound;

/**
 * Keeps an open pair of lines running, with silence between probes, until it is closed or the card fails. Lines that
 * idle change their latency, and an I2S amplifier pops at each start.
 */
final class Duplex implements AutoCloseable {
    /** ALSA's period under Java Sound is 20 ms. */
    private static final double BLOCK_SECONDS = 0.01;

    /** An I2S microphone takes 350 ms to settle. */
    private static final double SETTLING_SECONDS = 0.5;

    /** A line that moves no samples for this long is dead; a busy board holds one up for far less. */
    private static final double STALL_SECONDS = 3;

    private final Lines lines;
    private final int blockFrames;
    private final Timetable timetable;
    private final RateMeter meter = new RateMeter();
    private final AtomicReference<@Nullable DeviceException> failure = new AtomicReference<>();
    private volatile long playedNanos = System.nanoTime();
    private volatile long capturedNanos = System.nanoTime();

    Duplex(Lines lines) {
        this.lines = lines;
        this.blockFrames = (int) (BLOCK_SECONDS * lines.rate());
        int bufferFrames =
                lines.playback().getBufferSize() / lines.playback().getFormat().getFrameSize();
        this.timetable = new Timetable(lines.rate(), bufferFrames * 2L / 3);
    }

    void start() {
        lines.capture().start();
        lines.playback().start();
        startThread("playback", this::playForever);
        startThread("capture", this::captureForever);
    }

    double rate() {
        return lines.rate();
    }

    double measuredRate() {
        return meter.framesASecond().orElse(rate());
    }

    boolean settled() {
        return timetable.capturedSeconds() >= SETTLING_SECONDS;
    }

    CompletableFuture<Take> play(Sound probe, double listenSeconds) {
        Shot shot = new Shot(probe, listenSeconds, lines.capture().getFormat().getChannels());
        timetable.add(shot);
        return shot.take;
    }

    /** @throws DeviceException when the card has failed or stalled */
    void check() {
        if (Math.max(Nanos.secondsSince(playedNanos), Nanos.secondsSince(capturedNanos)) > STALL_SECONDS) {
            fail(new DeviceException("the sound card has stalled; check its cable and its driver"));
        }
        DeviceException cause = failure.get();
        if (cause != null) {
            throw cause;
        }
    }

    @Override
    public void close() {
        fail(new DeviceException("the sound card was closed"));
        lines.close();
    }

    private void playForever() {
        AudioFormat format = lines.playback().getFormat();
        var converter = TarsosDSPAudioFloatConverter.getConverter(JVMAudioInputStream.toTarsosDSPFormat(format));
        float[] interleaved = new float[blockFrames * format.getChannels()];
        byte[] bytes = new byte[blockFrames * format.getFrameSize()];
        AudioGenerator generator = new AudioGenerator(blockFrames, 0, (int) rate());
        generator.addAudioProcessor(step(timetable::fill));
        generator.addAudioProcessor(step(block -> {
            for (int i = 0; i < interleaved.length; i++) {
                interleaved[i] = Math.max(-1, Math.min(1, block[i / format.getChannels()]));
            }
            write(converter.toByteArray(interleaved, bytes));
        }));
        generator.run();
    }

    private void write(byte[] bytes) {
        // Java Sound reports a lost device only by a short count.
        if (lines.playback().write(bytes, 0, bytes.length) < bytes.length) {
            throw new DeviceException("the sound card stopped playing; check that it is plugged in");
        }
        playedNanos = System.nanoTime();
    }

    private void captureForever() {
        AudioFormat format = lines.capture().getFormat();
        var dispatcher = new AudioDispatcher(new CaptureStream(lines.capture()), blockFrames * format.getChannels(), 0);
        dispatcher.addAudioProcessor(step(block -> {
            int laterFrames = blockFrames + Math.max(0, lines.capture().available()) / format.getFrameSize();
            capturedNanos = System.nanoTime();
            long heardNanos = capturedNanos - Nanos.of(laterFrames / rate());
            meter.count(blockFrames, heardNanos);
            timetable.hear(block, blockFrames, heardNanos);
        }));
        dispatcher.run();
    }

    private void startThread(String job, Runnable work) {
        Threads.named(job).newThread(() -> runUntilItFails(work)).start();
    }

    private void runUntilItFails(Runnable work) {
        try {
            work.run();
        } catch (DeviceException cause) {
            fail(cause);
        }
    }

    private void fail(DeviceException cause) {
        if (failure.compareAndSet(null, cause)) {
            timetable.fail(cause);
        }
    }

    private static AudioProcessor step(Consumer<float[]> action) {
        return new AudioProcessor() {
            @Override
            public boolean process(AudioEvent event) {
                action.accept(event.getFloatBuffer());
                return true;
            }

            @Override
            public void processingFinished() {}
        };
    }
}
