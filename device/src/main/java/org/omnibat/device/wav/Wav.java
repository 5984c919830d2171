package org.omnibat.device.wav;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import org.omnibat.config.InputException;
import org.omnibat.dsp.Sound;

/**
 * Writes WAV files, and reads short WAV and FLAC files whole. Java Sound's own reader knows neither RIFX nor RF64, and trusts the lengths that an
 * interrupted recorder leaves wrong.
 */
public final class Wav {
    /** The most samples read at once, over all channels: 24 MB of the heap, or two minutes of mono at 48 kHz. */
    public static final int MOST_SAMPLES = 6_000_000;

    private static final int HEADER_BYTES = 44;

    /** Every encoding but PCM must give the length of its format's extension, and have a "fact" chunk. */
    private static final int FLOAT_HEADER_BYTES = HEADER_BYTES + 14;

    /** How samples are written. */
    public enum Depth {
        PCM_16(2),
        PCM_24(3),
        /** Keeps every sample exactly. */
        FLOAT_32(4);

        private final int bytes;

        Depth(int bytes) {
            this.bytes = bytes;
        }
    }

    private Wav() {}

    /**
     * All the whole frames that a file holds.
     *
     * @throws InputException with the message "FILE: cause", whose cause's message is the cause alone
     */
    public static Sound read(Path file) {
        try (SoundFile sound = SoundFile.open(file)) {
            return sound.whole();
        }
    }

    /** The bytes of a file that reads back to exactly these samples. */
    public static byte[] encode(Sound sound) {
        return encode(sound, Depth.FLOAT_32);
    }

    /** The bytes of a WAV file. Whole-number depths clip at full scale. */
    public static byte[] encode(Sound sound, Depth depth) {
        int frameBytes = sound.channels().length * depth.bytes;
        int dataBytes = sound.frames() * frameBytes;
        int rate = (int) Math.round(sound.rate());
        boolean floats = depth == Depth.FLOAT_32;
        ByteBuffer out = ByteBuffer.allocate((floats ? FLOAT_HEADER_BYTES : HEADER_BYTES) + dataBytes + dataBytes % 2)
                .order(ByteOrder.LITTLE_ENDIAN);
        out.put(ascii("RIFF")).putInt(out.capacity() - 8).put(ascii("WAVEfmt ")).putInt(floats ? 18 : 16);
        out.putShort((short) (floats ? SampleFormat.FLOAT : SampleFormat.PCM));
        out.putShort((short) sound.channels().length).putInt(rate).putInt(rate * frameBytes);
        out.putShort((short) frameBytes).putShort((short) (8 * depth.bytes));
        if (floats) {
            out.putShort((short) 0).put(ascii("fact")).putInt(Integer.BYTES).putInt(sound.frames());
        }
        out.put(ascii("data")).putInt(dataBytes);
        for (int frame = 0; frame < sound.frames(); frame++) {
            for (float[] channel : sound.channels()) {
                put(out, channel[frame], depth);
            }
        }
        return out.array();
    }

    private static void put(ByteBuffer out, float sample, Depth depth) {
        if (depth == Depth.FLOAT_32) {
            out.putFloat(sample);
            return;
        }
        int fullScale = 1 << (8 * depth.bytes - 1);
        int value = Math.max(-fullScale, Math.min(fullScale - 1, Math.round(sample * fullScale)));
        for (int i = 0; i < depth.bytes; i++) {
            out.put((byte) (value >> (8 * i)));
        }
    }

    private static byte[] ascii(String text) {
        return text.getBytes(StandardCharsets.US_ASCII);
    }
}
