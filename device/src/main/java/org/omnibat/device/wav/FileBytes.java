package org.omnibat.device.wav;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads anywhere in a file through a plain stream, because a channel would first unpack a whole entry of a zip. */
final class FileBytes implements Closeable {
    private final Path file;
    private final long size;
    private InputStream stream;
    private long position;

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
