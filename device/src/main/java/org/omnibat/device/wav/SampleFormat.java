package org.omnibat.device.wav;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Locale;

/**
 * What a WAV file's "fmt " chunk says, and how to decode samples by it.
 *
 * @param lowBytes whether a sample of four bytes lies in the low three
 */
record SampleFormat(int tag, int channels, int rate, int sampleBytes, int bits, int validBits, boolean lowBytes) {
    static final int PCM = 1;
    static final int FLOAT = 3;

    /** The length of the longest form of the chunk, WAVEFORMATEXTENSIBLE. */
    static final int LONGEST_BYTES = 40;

    private static final int A_LAW = 6;
    private static final int MU_LAW = 7;
    private static final int EXTENSIBLE = 0xFFFE;
    private static final int MOST_CHANNELS = 64;
    private static final int HIGHEST_RATE = 768_000;

    static SampleFormat parse(ByteBuffer chunk) throws IOException {
        boolean extensible = chunk.limit() >= 2 && Short.toUnsignedInt(chunk.getShort(0)) == EXTENSIBLE;
        if (chunk.limit() < (extensible ? LONGEST_BYTES : 16)) {
            throw new IOException("the file is cut off within its header");
        }
        int tag = extensible ? subFormat(chunk) : Short.toUnsignedInt(chunk.getShort(0));
        int channels = Short.toUnsignedInt(chunk.getShort(2));
        int rate = chunk.getInt(4);
        int frameBytes = Short.toUnsignedInt(chunk.getShort(12));
        int bits = Short.toUnsignedInt(chunk.getShort(14));
        int validBits = extensible ? Short.toUnsignedInt(chunk.getShort(18)) : bits;
        requireWithinLimits(channels, rate);
        SampleFormat format = new SampleFormat(tag, channels, rate, frameBytes / channels, bits, validBits, false);
        format.check(frameBytes);
        return format;
    }

    static void requireWithinLimits(int channels, int rate) throws IOException {
        if (channels < 1 || channels > MOST_CHANNELS || rate < 1 || rate > HIGHEST_RATE) {
            throw refusal(
                    "its header gives %d channels at %d Hz; the limits are %d channels and %d Hz",
                    channels, rate, MOST_CHANNELS, HIGHEST_RATE);
        }
    }

    /** Whether it has 24 bits in four bytes. */
    boolean isPadded() {
        return tag == PCM && sampleBytes == 4 && (bits == 24 || validBits == 24);
    }

    SampleFormat inLowBytes() {
        return new SampleFormat(tag, channels, rate, sampleBytes, bits, validBits, true);
    }

    int frameBytes() {
        return channels * sampleBytes;
    }

    /** All the samples in a buffer, with full scale at 1. The two usual encodings are taken in bulk. */
    float[] decode(ByteBuffer data) {
        float[] samples = new float[data.remaining() / sampleBytes];
        if (tag == FLOAT && sampleBytes == Float.BYTES) {
            data.asFloatBuffer().get(samples);
        } else if (tag == PCM && sampleBytes == Short.BYTES) {
            short[] whole = new short[samples.length];
            data.asShortBuffer().get(whole);
            for (int i = 0; i < whole.length; i++) {
                samples[i] = whole[i] * 0x1p-15f;
            }
        } else {
            for (int i = 0; i < samples.length; i++) {
                samples[i] = next(data);
            }
        }
        return samples;
    }

    private float next(ByteBuffer data) {
        return switch (tag) {
            case FLOAT -> (float) data.getDouble();
            case A_LAW -> aLaw(data.get()) / 0x1p15f;
            case MU_LAW -> muLaw(data.get()) / 0x1p15f;
            default ->
                switch (sampleBytes) {
                    case 1 -> (Byte.toUnsignedInt(data.get()) - 128) / 0x1p7f;
                    case 3 -> threeBytes(data) / 0x1p23f;
                    default -> (data.getInt() << (lowBytes ? 8 : 0)) / 0x1p31f;
                };
        };
    }

    /** The tag opens a GUID as its first four bytes. In a big-endian file SoX swaps only two of them. */
    private static int subFormat(ByteBuffer chunk) {
        int field = chunk.getInt(24);
        return (field & 0xFFFF) == 0 ? field >>> 16 : field;
    }

    private void check(int statedFrameBytes) throws IOException {
        boolean known = switch (tag) {
            case PCM -> sampleBytes >= 1 && sampleBytes <= 4;
            case FLOAT -> sampleBytes == Float.BYTES || sampleBytes == Double.BYTES;
            case A_LAW, MU_LAW -> sampleBytes == 1;
            default -> false;
        };
        if (!known) {
            throw refusal("its encoding (format 0x%04X, %d bits) is not supported; save it as PCM or float", tag, bits);
        }
        if (statedFrameBytes != frameBytes() || ((bits + 7) / 8 != sampleBytes && !isPadded())) {
            throw refusal(
                    "its header is damaged: %d channels of %d bits do not make frames of %d bytes",
                    channels, bits, statedFrameBytes);
        }
    }

    private static int threeBytes(ByteBuffer data) {
        byte first = data.get();
        int middle = Byte.toUnsignedInt(data.get()) << 8;
        byte last = data.get();
        return data.order().equals(ByteOrder.LITTLE_ENDIAN)
                ? (last << 16) | middle | Byte.toUnsignedInt(first)
                : (first << 16) | middle | Byte.toUnsignedInt(last);
    }

    /** ITU-T G.711: a sign, a three-bit exponent and a four-bit mantissa, with every bit inverted. */
    private static int muLaw(byte code) {
        int bits = ~code;
        int magnitude = ((((bits & 0x0F) << 3) + 0x84) << ((bits >> 4) & 7)) - 0x84;
        return (bits & 0x80) == 0 ? magnitude : -magnitude;
    }

    /** ITU-T G.711: the same fields, with every second bit inverted. */
    private static int aLaw(byte code) {
        int bits = code ^ 0x55;
        int exponent = (bits >> 4) & 7;
        int mantissa = ((bits & 0x0F) << 4) + 8;
        int magnitude = exponent == 0 ? mantissa : (mantissa + 0x100) << (exponent - 1);
        return (bits & 0x80) == 0 ? -magnitude : magnitude;
    }

    @SuppressWarnings("AnnotateFormatMethod") // Error Prone's annotations are not a dependency
    private static IOException refusal(String format, Object... values) {
        return new IOException(String.format(Locale.ROOT, format, values));
    }
}
