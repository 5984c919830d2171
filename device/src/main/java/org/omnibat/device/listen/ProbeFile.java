package org.omnibat.device.listen;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import org.omnibat.device.wav.Wav;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;

/** The default sweep as a WAV file that any player takes: 16-bit mono at 48 kHz, once or over and over. */
public final class ProbeFile {
    private static final double RATE = 48_000;

    /** 6 dB under full scale, so that a player's resampler does not clip it. */
    private static final double LEVEL = 0.5;

    /** Silence before each sweep, in which an amplifier can wake. */
    private static final double LEAD_SECONDS = 0.1;

    /** Where a plain PCM header has the lengths of the file and of its samples, and where it ends. */
    private static final int FILE_LENGTH_AT = 4;

    private static final int DATA_LENGTH_AT = 40;
    private static final int HEADER_BYTES = 44;

    private ProbeFile() {}

    /** Streams the file, so that an hour needs no more memory than one sweep. */
    public static void write(Path file, int sweeps, double intervalSeconds) throws IOException {
        byte[] once = period(intervalSeconds);
        int periodBytes = once.length - HEADER_BYTES;
        ByteBuffer.wrap(once)
                .order(ByteOrder.LITTLE_ENDIAN)
                .putInt(FILE_LENGTH_AT, DATA_LENGTH_AT - FILE_LENGTH_AT + sweeps * periodBytes)
                .putInt(DATA_LENGTH_AT, sweeps * periodBytes);
        Files.createDirectories(file.toAbsolutePath().resolveSibling("."));
        try (OutputStream out = Files.newOutputStream(file)) {
            out.write(once);
            for (int i = 1; i < sweeps; i++) {
                out.write(once, HEADER_BYTES, periodBytes);
            }
        }
    }

    /** Whether nothing would be lost: the file is missing, empty, or was written here. */
    public static boolean mayReplace(Path file) throws IOException {
        if (!Files.exists(file) || Files.size(file) == 0) {
            return true;
        }
        byte[] own = period(LEAD_SECONDS + Sweep.DEFAULT.seconds());
        try (InputStream in = Files.newInputStream(file)) {
            byte[] start = in.readNBytes(own.length);
            return start.length == own.length
                    && Arrays.equals(start, HEADER_BYTES, own.length, own, HEADER_BYTES, own.length);
        }
    }

    private static byte[] period(double seconds) {
        float[] sweep = Sweep.DEFAULT.render(RATE, LEVEL).channels()[0];
        float[] samples = new float[(int) Math.round(seconds * RATE)];
        System.arraycopy(sweep, 0, samples, (int) Math.round(LEAD_SECONDS * RATE), sweep.length);
        return Wav.encode(Sound.mono(samples, RATE), Wav.Depth.PCM_16);
    }
}
