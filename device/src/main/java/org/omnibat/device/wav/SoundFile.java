package org.omnibat.device.wav;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Locale;
import java.util.OptionalLong;
import org.omnibat.config.InputException;
import org.omnibat.dsp.Sound;

/**
 * A WAV or FLAC file of any length, read forwards a stretch at a time. Every failure is an {@link InputException} with
 * the message "FILE: cause", whose cause's message is the cause alone.
 */
public final class SoundFile implements AutoCloseable {
    private static final int BLOCK_FRAMES = 16_384;

    private final Path path;
    private final SoundStream stream;

    /** The latest stretch, since the next may overlap it. It ends where the stream stands. */
    private float[][] held;

    private long position;

    private SoundFile(Path path, SoundStream stream) {
        this.path = path;
        this.stream = stream;
        this.held = new float[stream.channels()][0];
    }

    public static SoundFile open(Path path) {
        try {
            return new SoundFile(path, decoderFor(path));
        } catch (NoSuchFileException e) {
            throw refusal(path, new IOException("no such file", e));
        } catch (AccessDeniedException e) {
            throw refusal(path, new IOException("no permission to read it", e));
        } catch (IOException e) {
            throw refusal(path, e);
        }
    }

    public int rate() {
        return stream.rate();
    }

    /** Empty where the file does not say. One that is cut off may hold fewer. */
    public OptionalLong frames() {
        return stream.frames();
    }

    /** The most frames in one stretch. */
    public int longestStretch() {
        return Wav.MOST_SAMPLES / stream.channels();
    }

    /** The whole of a file that is no longer than one stretch. */
    public Sound whole() {
        long stated = frames().orElse(longestStretch());
        Sound sound = stretch(0, stated);
        if (frames().isEmpty() && read(new float[stream.channels()][1], 0, 1) > 0) {
            throw tooLong("longer");
        }
        if (sound.frames() == 0) {
            throw refusal(path, new IOException("the file holds no samples"));
        }
        return sound;
    }

    /** The frames from one index up to another, or to the file's end. Neither may be less than in the call before. */
    public Sound stretch(long from, long to) {
        if (to - from > longestStretch()) {
            throw tooLong(String.format(Locale.ROOT, "%.0f s", (double) (to - from) / rate()));
        }
        int kept = (int) Math.max(0, position - from);
        if (kept > held[0].length || to < position) {
            throw new IllegalStateException("a sound file is read forwards");
        }
        skipTo(from);
        float[][] samples = new float[held.length][(int) (to - from)];
        for (int channel = 0; channel < held.length; channel++) {
            System.arraycopy(held[channel], held[channel].length - kept, samples[channel], 0, kept);
        }
        held = samples;
        int length = kept + read(samples, kept, samples[0].length - kept);
        if (length < to - from) {
            Arrays.setAll(samples, channel -> Arrays.copyOf(samples[channel], length));
        }
        return new Sound(samples, rate());
    }

    @Override
    public void close() {
        try {
            stream.close();
        } catch (IOException e) {
            throw refusal(path, e);
        }
    }

    private void skipTo(long frame) {
        float[][] unwanted = new float[held.length][(int) Math.max(0, Math.min(BLOCK_FRAMES, frame - position))];
        boolean more = true;
        while (more && position < frame) {
            more = read(unwanted, 0, (int) Math.min(BLOCK_FRAMES, frame - position)) > 0;
        }
    }

    private int read(float[][] channels, int offset, int count) {
        try {
            int read = stream.read(channels, offset, count);
            position += read;
            return read;
        } catch (IOException e) {
            throw refusal(path, e);
        }
    }

    private InputException tooLong(String length) {
        return refusal(
                path,
                new IOException("it lasts " + length + ", and the limit at this rate and channel count is "
                        + longestStretch() / rate() + " s; split it"));
    }

    /** Goes by the first bytes, as a name's suffix may be wrong. */
    private static SoundStream decoderFor(Path path) throws IOException {
        if (Files.exists(path) && !Files.isRegularFile(path)) {
            throw new IOException(
                    Files.isDirectory(path)
                            ? "it is a folder, not a WAV file"
                            : "it is not a regular file; save it first");
        }
        FileBytes bytes = new FileBytes(path);
        try {
            String magic = new String(bytes.at(0, 4), StandardCharsets.ISO_8859_1);
            boolean taggedFlac = magic.startsWith("ID3") && path.toString().matches("(?is).*\\.flac");
            if (!magic.equals("fLaC") && !taggedFlac) {
                return new WavReader(bytes);
            }
        } catch (IOException e) {
            bytes.close();
            throw e;
        }
        bytes.close();
        InputStream flac = Files.newInputStream(path);
        try {
            return new FlacReader(flac);
        } catch (IOException e) {
            flac.close();
            throw e;
        }
    }

    private static InputException refusal(Path file, IOException cause) {
        IOException named = cause.getMessage() == null ? new IOException("the file is cut off", cause) : cause;
        return new InputException(file + ": " + named.getMessage(), named);
    }
}
