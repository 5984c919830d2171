package org.omnibat.device.audio;

import be.tarsos.dsp.io.TarsosDSPAudioFormat;
import be.tarsos.dsp.io.TarsosDSPAudioInputStream;
import java.util.concurrent.locks.LockSupport;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.TargetDataLine;
import org.omnibat.device.DeviceException;

/** A capture line as TarsosDSP reads it. Its dispatcher converts only mono rightly, so channels stay interleaved. */
final class CaptureStream implements TarsosDSPAudioInputStream {
    /** A quarter of ALSA's period. Java Sound's own read would sleep for a quarter of the whole buffer. */
    private static final long POLL_NANOS = Nanos.of(0.005);

    /** After so many polls the read is tried anyway, because only it restarts a line that has overrun. */
    private static final int MOST_POLLS = 40;

    private final TargetDataLine line;

    CaptureStream(TargetDataLine line) {
        this.line = line;
    }

    @Override
    public int read(byte[] bytes, int offset, int length) {
        for (int poll = 0; poll < MOST_POLLS && line.isOpen() && line.available() < length; poll++) {
            LockSupport.parkNanos(POLL_NANOS);
        }
        // Java Sound reports a lost device only by a short count.
        if (line.read(bytes, offset, length) < length) {
            throw new DeviceException("the sound card stopped recording; check that it is plugged in");
        }
        return length;
    }

    @Override
    public TarsosDSPAudioFormat getFormat() {
        AudioFormat format = line.getFormat();
        float samplesASecond = format.getSampleRate() * format.getChannels();
        return new TarsosDSPAudioFormat(samplesASecond, format.getSampleSizeInBits(), 1, true, format.isBigEndian());
    }

    @Override
    public long getFrameLength() {
        return TarsosDSPAudioFormat.NOT_SPECIFIED;
    }

    @Override
    public long skip(long bytes) {
        return 0;
    }

    @Override
    public void close() {
        line.close();
    }
}
