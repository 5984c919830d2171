package org.omnibat.device.export;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.util.zip.CRC32;
import java.util.zip.DeflaterOutputStream;

/** Writes an 8-bit grey PNG. ImageIO needs AWT's native parts, which a headless JRE may lack. */
final class GreyPng {
    private static final byte[] SIGNATURE = {(byte) 0x89, 'P', 'N', 'G', '\r', '\n', 0x1A, '\n'};
    private static final int HEADER_BYTES = 13;
    private static final int NO_FILTER = 0;

    private GreyPng() {}

    /** The rows run from the top down, with 0 for black. */
    static byte[] encode(byte[][] rows) {
        ByteArrayOutputStream png = new ByteArrayOutputStream();
        png.writeBytes(SIGNATURE);
        // The zeros after the bit depth say: grey, deflate, plain filters, not interlaced.
        chunk(
                png,
                "IHDR",
                ByteBuffer.allocate(HEADER_BYTES)
                        .putInt(rows[0].length)
                        .putInt(rows.length)
                        .put((byte) 8)
                        .array());
        chunk(png, "IDAT", deflate(rows));
        chunk(png, "IEND", new byte[0]);
        return png.toByteArray();
    }

    private static byte[] deflate(byte[][] rows) {
        ByteArrayOutputStream packed = new ByteArrayOutputStream();
        try (OutputStream out = new DeflaterOutputStream(packed)) {
            for (byte[] row : rows) {
                out.write(NO_FILTER);
                out.write(row);
            }
        } catch (IOException impossible) {
            throw new UncheckedIOException(impossible);
        }
        return packed.toByteArray();
    }

    private static void chunk(ByteArrayOutputStream png, String type, byte[] data) {
        ByteBuffer chunk = ByteBuffer.allocate(3 * Integer.BYTES + data.length);
        chunk.putInt(data.length).put(type.getBytes(StandardCharsets.US_ASCII)).put(data);
        CRC32 checksum = new CRC32();
        checksum.update(chunk.array(), Integer.BYTES, Integer.BYTES + data.length);
        png.writeBytes(chunk.putInt((int) checksum.getValue()).array());
    }
}
