package org.omnibat.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;

/** Reads text however an editor or a spreadsheet saved it. */
public final class TextFile {
    private static final int MEGABYTE = 1 << 20;

    private TextFile() {}

    /**
     * The file's text, with plain spaces, with {@code \n} ending its lines and with no byte-order mark. Numbers and keywords are ASCII in every code page, so taking the commonest one can at worst misspell a name.
     */
    public static String read(Path file, int maxMegabytes) {
        return read(file, maxMegabytes, "windows-1252");
    }

    /** The same, but what is not Unicode becomes U+FFFD: for files whose names must not be guessed. */
    static String readUnicode(Path file, int maxMegabytes) {
        return read(file, maxMegabytes, UTF_8.name());
    }

    private static String read(Path file, int maxMegabytes, String otherwise) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxMegabytes * MEGABYTE + 1);
            if (bytes.length > maxMegabytes * MEGABYTE) {
                throw new InputException(file + ": larger than the limit of " + maxMegabytes + " MB");
            }
            String text = tidy(decode(bytes, otherwise));
            if (text.indexOf('\0') >= 0) {
                throw new InputException(file + ": not a text file; save it as plain text (CSV or TOML) in UTF-8");
            }
            return text;
        } catch (IOException trouble) {
            throw InputException.about(file, trouble);
        }
    }

    private static String decode(byte[] bytes, String otherwise) {
        try {
            return unicodeForm(bytes)
                    .newDecoder()
                    .decode(ByteBuffer.wrap(bytes))
                    .toString();
        } catch (CharacterCodingException notUnicode) {
            return new String(bytes, Charset.forName(otherwise));
        }
    }

    /** Told by the byte-order mark, or else by where the zeros of a first, Latin letter lie. */
    private static Charset unicodeForm(byte[] bytes) {
        int head = bytes.length < Integer.BYTES ? -1 : ByteBuffer.wrap(bytes).getInt();
        if (head >>> 16 == 0) {
            return Charset.forName("UTF-32BE");
        }
        if ((head & 0xFFFF) == 0) {
            return Charset.forName("UTF-32LE");
        }
        if (head >>> 16 == 0xFEFF || head >>> 24 == 0) {
            return UTF_16BE;
        }
        return head >>> 16 == 0xFFFE || (head & 0xFF0000) == 0 ? UTF_16LE : UTF_8;
    }

    private static String tidy(String text) {
        int end = text.length();
        // A power cut can leave zeros at the end of a file, and DOS ends one with Ctrl-Z.
        while (end > 0 && (text.charAt(end - 1) == '\0' || text.charAt(end - 1) == '\032')) {
            end--;
        }
        return text.substring(0, end)
                .replace("\uFEFF", "")
                .replace("\u200B", "")
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace("\r\n", "\n")
                .replace('\r', '\n');
    }
}
