package org.omnibat.device.wav;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.channels.FileChannel;
import java.nio.charset.StandardCharsets;
import java.util.Locale;
import java.util.Set;
import org.omnibat.dsp.Sound;

/** Walks the chunks of one RIFF, RIFX or RF64 file and decodes its samples. */
final class WavReader {
    private static final Set<String> MAGICS = Set.of("RIFF", "RIFX", "RF64", "BW64");
    private static final int FILE_HEADER_BYTES = 12;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int BLOCK_FRAMES = 4096;

    /** Real files have about ten; the limit ends the walk through a damaged one quickly. */
    private static final int MOST_CHUNKS = 1000;

    private final FileChannel file;
    private final long fileBytes;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private boolean longLengths;

    private record Chunk(String name, long start, long bytes) {
        long next() {
            return start + bytes + bytes % 2;
        }
    }

    WavReader(FileChannel file) throws IOException {
        this.file = file;
        this.fileBytes = file.size();
    }

    Sound read() throws IOException {
        readFileHeader();
        Chunk description = find("fmt ");
        SampleFormat format = SampleFormat.parse(
                bytesAt(description.start(), (int) Math.min(description.bytes(), SampleFormat.LONGEST_BYTES)));
        Chunk data = find("data");
        long frames = trueLength(data) / format.frameBytes();
        if (frames * format.channels() > Wav.MOST_SAMPLES) {
            throw new IOException(String.format(
                    Locale.ROOT,
                    "it lasts %.0f s, and the limit at this rate and channel count is %d s; split it",
                    (double) frames / format.rate(),
                    Wav.MOST_SAMPLES / format.channels() / format.rate()));
        }
        if (frames == 0) {
            throw new IOException("the file holds no samples");
        }
        return decode(format, data.start(), (int) frames);
    }

    private void readFileHeader() throws IOException {
        if (fileBytes == 0) {
            throw new IOException("the file is empty");
        }
        ByteBuffer header = bytesAt(0, FILE_HEADER_BYTES);
        if (header.limit() < FILE_HEADER_BYTES
                || !MAGICS.contains(name(header, 0))
                || !name(header, 8).equals("WAVE")) {
            throw new IOException("it is not a WAV file");
        }
        order = name(header, 0).equals("RIFX") ? ByteOrder.BIG_ENDIAN : ByteOrder.LITTLE_ENDIAN;
        longLengths = name(header, 0).endsWith("64");
    }

    private Chunk find(String name) throws IOException {
        long position = FILE_HEADER_BYTES;
        for (int i = 0; i < MOST_CHUNKS && position + CHUNK_HEADER_BYTES <= fileBytes; i++) {
            Chunk chunk = chunkAt(position);
            if (chunk.name().equals(name)) {
                return chunk;
            }
            position = chunk.next();
        }
        throw new IOException("the file is cut off or damaged: it has no \"" + name.strip() + "\" chunk");
    }

    private Chunk chunkAt(long position) throws IOException {
        ByteBuffer header = bytesAt(position, CHUNK_HEADER_BYTES);
        return new Chunk(name(header, 0), position + CHUNK_HEADER_BYTES, Integer.toUnsignedLong(header.getInt(4)));
    }

    /** A recorder that is interrupted, or writes to a pipe, leaves a length of zero, an old one or a huge one. */
    private long trueLength(Chunk data) throws IOException {
        long stated = data.bytes();
        if (longLengths && stated == 0xFFFF_FFFFL) {
            ByteBuffer lengths = bytesAt(find("ds64").start(), 2 * Long.BYTES);
            stated = lengths.limit() == 2 * Long.BYTES ? lengths.getLong(Long.BYTES) : 0;
        }
        long present = fileBytes - data.start();
        boolean finished =
                stated >= 0 && stated <= present && endsSamples(new Chunk(data.name(), data.start(), stated));
        return finished ? stated : present;
    }

    /** Samples end with the file, another chunk or a tagger's trailer. Some writers leave out the padding byte. */
    private boolean endsSamples(Chunk data) throws IOException {
        if (data.next() + CHUNK_HEADER_BYTES > fileBytes) {
            return true;
        }
        return startsOther(data.next()) || startsOther(data.start() + data.bytes());
    }

    private boolean startsOther(long position) throws IOException {
        Chunk chunk = chunkAt(position);
        return chunk.name().matches("(?s)(ID3|TAG).")
                || (chunk.name().matches("[\\w ]{4}") && chunk.bytes() <= fileBytes);
    }

    private Sound decode(SampleFormat format, long start, int frames) throws IOException {
        float[][] channels = new float[format.channels()][frames];
        for (int first = 0; first < frames; first += BLOCK_FRAMES) {
            int count = Math.min(BLOCK_FRAMES, frames - first);
            ByteBuffer block = bytesAt(start + (long) first * format.frameBytes(), count * format.frameBytes());
            if (block.limit() < count * format.frameBytes()) {
                throw new IOException("the file shrank while it was read");
            }
            for (int frame = first; frame < first + count; frame++) {
                for (float[] channel : channels) {
                    channel[frame] = format.next(block);
                    if (!Float.isFinite(channel[frame])) {
                        throw new IOException("the file is damaged: frame " + frame + " is not a finite number");
                    }
                }
            }
        }
        return new Sound(channels, format.rate());
    }

    /** Fewer bytes than asked for where the file ends. */
    private ByteBuffer bytesAt(long position, int count) throws IOException {
        ByteBuffer buffer = ByteBuffer.allocate(count).order(order);
        int read = 0;
        while (read >= 0 && buffer.hasRemaining()) {
            read = file.read(buffer, position + buffer.position());
        }
        return buffer.flip();
    }

    private static String name(ByteBuffer bytes, int offset) {
        byte[] letters = new byte[4];
        bytes.get(offset, letters);
        return new String(letters, StandardCharsets.ISO_8859_1);
    }
}
