package org.omnibat.device.wav;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.charset.StandardCharsets;
import java.util.OptionalLong;
import java.util.Set;

/** Walks the chunks of one RIFF, RIFX or RF64 file and decodes its samples. */
final class WavReader implements SoundStream {
    private static final Set<String> MAGICS = Set.of("RIFF", "RIFX", "RF64", "BW64");
    private static final int FILE_HEADER_BYTES = 12;
    private static final int CHUNK_HEADER_BYTES = 8;
    private static final int BLOCK_FRAMES = 4096;

    /** Real files have about ten; the limit ends the walk through a damaged one quickly. */
    private static final int MOST_CHUNKS = 1000;

    private final FileBytes file;
    private final long fileBytes;
    private final SampleFormat format;
    private final long dataStart;
    private final long frames;
    private long nextFrame;
    private ByteOrder order = ByteOrder.LITTLE_ENDIAN;
    private boolean longLengths;

    private record Chunk(String name, long start, long bytes) {
        long next() {
            return start + bytes + bytes % 2;
        }
    }

    WavReader(FileBytes file) throws IOException {
        this.file = file;
        this.fileBytes = file.size();
        readFileHeader();
        Chunk description = find("fmt ");
        SampleFormat stated = SampleFormat.parse(
                bytesAt(description.start(), (int) Math.min(description.bytes(), SampleFormat.LONGEST_BYTES)));
        Chunk data = find("data");
        dataStart = data.start();
        frames = trueLength(data) / stated.frameBytes();
        format = stated.isPadded() && fillsLowBytes(stated) ? stated.inLowBytes() : stated;
    }

    @Override
    public int rate() {
        return format.rate();
    }

    @Override
    public int channels() {
        return format.channels();
    }

    @Override
    public OptionalLong frames() {
        return OptionalLong.of(frames);
    }

    @Override
    public int read(float[][] channels, int offset, int count) throws IOException {
        int total = (int) Math.min(count, frames - nextFrame);
        for (int done = 0; done < total; ) {
            int length = Math.min(BLOCK_FRAMES, total - done);
            float[] interleaved = format.decode(block(format, nextFrame, length));
            if (format.tag() == SampleFormat.FLOAT) {
                requireFinite(interleaved);
            }
            for (int channel = 0; channel < channels.length; channel++) {
                float[] samples = channels[channel];
                for (int i = 0; i < length; i++) {
                    samples[offset + done + i] = interleaved[i * channels.length + channel];
                }
            }
            done += length;
            nextFrame += length;
        }
        return total;
    }

    @Override
    public void close() throws IOException {
        file.close();
    }

    private void requireFinite(float[] interleaved) throws IOException {
        for (int i = 0; i < interleaved.length; i++) {
            if (!(interleaved[i] >= -Float.MAX_VALUE && interleaved[i] <= Float.MAX_VALUE)) {
                long frame = nextFrame + i / channels();
                throw new IOException("the file is damaged: frame " + frame + " is not a finite number");
            }
        }
    }

    private void readFileHeader() throws IOException {
        if (fileBytes == 0) {
            throw new IOException("the file is empty");
        }
        ByteBuffer header = bytesAt(0, FILE_HEADER_BYTES);
        if (header.limit() < FILE_HEADER_BYTES
                || !MAGICS.contains(name(header, 0))
                || !name(header, 8).equals("WAVE")) {
            throw new IOException("it is not a WAV or FLAC file");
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

    private boolean fillsLowBytes(SampleFormat stated) throws IOException {
        Padding padding = new Padding(stated.bits() == 24);
        for (long first = 0; first < frames && !padding.isSettled(); first += BLOCK_FRAMES) {
            padding.inspect(block(stated, first, (int) Math.min(BLOCK_FRAMES, frames - first)));
        }
        return padding.fillsLowBytes();
    }

    private ByteBuffer block(SampleFormat layout, long firstFrame, int count) throws IOException {
        return bytesAt(dataStart + firstFrame * layout.frameBytes(), count * layout.frameBytes());
    }

    private ByteBuffer bytesAt(long position, int count) throws IOException {
        return ByteBuffer.wrap(file.at(position, count)).order(order);
    }

    private static String name(ByteBuffer bytes, int offset) {
        byte[] letters = new byte[4];
        bytes.get(offset, letters);
        return new String(letters, StandardCharsets.ISO_8859_1);
    }
}
