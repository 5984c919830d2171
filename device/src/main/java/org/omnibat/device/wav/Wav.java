package org.omnibat.device.wav;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import org.omnibat.config.InputException;
import org.omnibat.dsp.Sound;

/**
 * Reads and writes WAV files. Java Sound's own reader knows neither RIFX nor RF64, and trusts the lengths that an
 * interrupted recorder leaves wrong.
 */
public final class Wav {
    /** The most samples in one file, over all channels: 24 MB of the heap, or two minutes of mono at 48 kHz. */
    public static final int MOST_SAMPLES = 6_000_000;

    private static final int HEADER_BYTES = 44;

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
        try {
            if (Files.exists(file) && !Files.isRegularFile(file)) {
                throw new IOException(
                        Files.isDirectory(file)
                                ? "it is a folder, not a WAV file"
                                : "it is not a regular file; save it first");
            }
            return decode(file);
        } catch (NoSuchFileException e) {
            throw refusal(file, new IOException("no such file", e));
        } catch (AccessDeniedException e) {
            throw refusal(file, new IOException("no permission to read it", e));
        } catch (IOException e) {
            throw refusal(file, e);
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
        ByteBuffer out =
                ByteBuffer.allocate(HEADER_BYTES + dataBytes + dataBytes % 2).order(ByteOrder.LITTLE_ENDIAN);
        out.put(ascii("RIFF")).putInt(out.capacity() - 8).put(ascii("WAVEfmt ")).putInt(16);
        out.putShort((short) (depth == Depth.FLOAT_32 ? SampleFormat.FLOAT : SampleFormat.PCM));
        out.putShort((short) sound.channels().length).putInt(rate).putInt(rate * frameBytes);
        out.putShort((short) frameBytes).putShort((short) (8 * depth.bytes));
        out.put(ascii("data")).putInt(dataBytes);
        for (int frame = 0; frame < sound.frames(); frame++) {
            for (float[] channel : sound.channels()) {
                put(out, channel[frame], depth);
            }
        }
        return out.array();
    }

    private static Sound decode(Path file) throws IOException {
        try (FileChannel channel = FileChannel.open(file)) {
            return new WavReader(channel).read();
        }
    }

    private static InputException refusal(Path file, IOException cause) {
        return new InputException(file + ": " + cause.getMessage(), cause);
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
