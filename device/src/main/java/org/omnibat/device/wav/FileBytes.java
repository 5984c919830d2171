package org.omnibat.device.wav;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;

/** Reads anywhere in a file through a plain stream, because a channel would first unpack a whole entry of a zip. */
final class FileBytes implements Closeable {
    /** A header is read to and fro, and going back means opening the file again. So its usual length is kept. */
    private static final int HEAD_BYTES = 128;

    private final Path file;
    private final long size;
    private InputStream stream;
    private long position;
    private byte[] head = new byte[0];

    FileBytes(Path file) throws IOException {
        this.file = file;
        this.size = Files.size(file);
        this.stream = Files.newInputStream(file);
    }

    long size() {
        return size;
    }

    /** Fewer bytes than asked for where the file ends. */
    byte[] at(long start, int count) throws IOException {
        if (start >= size) {
            return new byte[0];
        }
        if (start + count <= HEAD_BYTES) {
            head = head.length > 0 ? head : read(0, HEAD_BYTES);
            return Arrays.copyOfRange(head, (int) start, (int) Math.min(head.length, start + count));
        }
        if (start >= head.length) {
            return read(start, count);
        }
        int known = head.length - (int) start;
        byte[] rest = read(head.length, count - known);
        byte[] bytes = Arrays.copyOfRange(head, (int) start, head.length + rest.length);
        System.arraycopy(rest, 0, bytes, known, rest.length);
        return bytes;
    }

    private byte[] read(long start, int count) throws IOException {
        if (start < position) {
            stream.close();
            stream = Files.newInputStream(file);
            position = 0;
        }
        stream.skipNBytes(start - position);
        byte[] bytes = stream.readNBytes(count);
        position = start + bytes.length;
        if (bytes.length < Math.min(count, size - start)) {
            throw new IOException(
                    "the file is shorter than its stated size: it is damaged, or shrank while it was read");
        }
        return bytes;
    }

    @Override
    public void close() throws IOException {
        stream.close();
    }
}
