package org.omnibat.device.wav;

import java.io.EOFException;
import java.io.IOException;
import java.io.InputStream;
import java.util.OptionalLong;
import org.jflac.FLACDecoder;
import org.jflac.frame.Frame;
import org.jflac.frame.Header;
import org.jflac.io.BitInputStream;
import org.jflac.metadata.StreamInfo;

/** Decodes a FLAC file. A damaged block becomes silence, so that the later samples keep their times. */
final class FlacReader implements SoundStream {
    private static final int DEEPEST_BITS = 24;

    /** A block that claims to start later than this after the one before it is itself what is damaged. */
    private static final int LONGEST_GAP_SECONDS = 10;

    /** Ends the search through a file that holds nothing but damage. */
    private static final int MOST_FAILURES_IN_A_ROW = 1000;

    private final InputStream file;
    private final FLACDecoder decoder;
    private final StreamInfo info;
    private final long frames;
    private long position;
    private long blockStart;
    private long blockEnd;

    FlacReader(InputStream file) throws IOException {
        this.file = file;
        this.decoder = new FLACDecoder(file);
        try {
            info = decoder.readStreamInfo();
            frames = info.getTotalSamples();
            // The library counts repeated blocks too, and spins for ever once its count reaches this total early.
            info.setTotalSamples(0);
            skipTags();
        } catch (EOFException | RuntimeException damage) {
            throw new IOException("the file is cut off or damaged within its header", damage);
        }
        if (info.getBitsPerSample() > DEEPEST_BITS) {
            throw new IOException("FLAC of " + info.getBitsPerSample() + " bits is not supported; save it with "
                    + DEEPEST_BITS + " bits, or as WAV");
        }
        SampleFormat.requireWithinLimits(info.getChannels(), info.getSampleRate());
    }

    @Override
    public int rate() {
        return info.getSampleRate();
    }

    @Override
    public int channels() {
        return info.getChannels();
    }

    @Override
    public OptionalLong frames() {
        return frames > 0 ? OptionalLong.of(frames) : OptionalLong.empty();
    }

    @Override
    public int read(float[][] channels, int offset, int count) throws IOException {
        float step = Math.scalb(1f, 1 - info.getBitsPerSample());
        int done = 0;
        while (done < count && (position < blockEnd || decodeNextBlock())) {
            int run = (int) Math.min(count - done, blockEnd - position);
            int first = (int) (position - blockStart);
            for (int channel = 0; channel < channels.length; channel++) {
                int[] block = decoder.getChannelData()[channel].getOutput();
                for (int i = 0; i < run; i++) {
                    channels[channel][offset + done + i] = first + i < 0 ? 0 : step * block[first + i];
                }
            }
            done += run;
            position += run;
        }
        return done;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    /** The library would parse tags and pictures, and trust the lengths within them. */
    private void skipTags() throws IOException {
        BitInputStream bits = decoder.getBitInputStream();
        for (boolean last = info.isLast(); !last; ) {
            last = bits.readRawUInt(8) >= 0x80;
            bits.readByteBlockAlignedNoCRC(null, bits.readRawUInt(24));
        }
    }

    private boolean decodeNextBlock() throws IOException {
        if (position >= frames().orElse(Long.MAX_VALUE)) {
            return false;
        }
        Exception cause = null;
        for (int failures = 0; failures < MOST_FAILURES_IN_A_ROW; failures++) {
            try {
                Frame frame = decoder.readNextFrame();
                if (frame == null || place(frame.header)) {
                    return frame != null;
                }
            } catch (IOException | RuntimeException damage) {
                // The library meets some damage with an index out of bounds, and can go on at the next block.
                cause = damage;
            }
        }
        throw new IOException("the file is damaged from frame " + position, cause);
    }

    private boolean place(Header header) {
        long gap = header.sampleNumber - position;
        if (header.channels != channels() || gap < 0 || gap > (long) LONGEST_GAP_SECONDS * rate()) {
            return false;
        }
        blockStart = header.sampleNumber;
        blockEnd = blockStart + header.blockSize;
        return true;
    }
}
