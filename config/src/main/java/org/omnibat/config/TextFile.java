package org.omnibat.config;

import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.io.SequenceInputStream;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.function.Consumer;
import java.util.regex.Pattern;

/** Reads text however an editor or a spreadsheet saved it. */
public final class TextFile {
    private static final int MEGABYTE = 1 << 20;
    private static final String CODE_PAGE = "windows-1252";

    /** Also the longest line of a file that is read in parts. */
    private static final int PART_CHARACTERS = 1 << 18;

    /** Comes along when a file is copied from a page of Markdown. */
    private static final Pattern CODE_FENCE = Pattern.compile("(?m)^```\\w*$");

    private TextFile() {}

    /**
     * The file's text, with plain spaces, with {@code \n} ending its lines and with no byte-order mark. Numbers and keywords are ASCII in every code page, so taking the commonest one can at worst misspell a name.
     */
    public static String read(Path file, int maxMegabytes) {
        return read(file, maxMegabytes, CODE_PAGE);
    }

    /** The same, but what is not Unicode becomes U+FFFD: for files whose names must not be guessed. */
    static String readUnicode(Path file, int maxMegabytes) {
        return read(file, maxMegabytes, UTF_8.name());
    }

    /** The same as {@link #read}, handed over in one or more parts of whole lines. The first tells the encoding. */
    public static void readInParts(Path file, int maxMegabytes, Consumer<String> parts) {
        try (InputStream in = Files.newInputStream(file)) {
            if (Files.size(file) > (long) maxMegabytes * MEGABYTE) {
                throw tooLarge(file, maxMegabytes);
            }
            byte[] head = in.readNBytes(PART_CHARACTERS);
            Reader reader = new InputStreamReader(
                    new SequenceInputStream(new ByteArrayInputStream(head), in),
                    charsetOf(head, head.length < PART_CHARACTERS, CODE_PAGE));
            CharBuffer text = CharBuffer.allocate(PART_CHARACTERS);
            while (reader.read(text) >= 0) {
                if (!text.hasRemaining()) {
                    int end = endOfLastLine(text.flip(), file);
                    parts.accept(tidy(text.subSequence(0, end).toString(), file));
                    text.position(end).compact();
                }
            }
            parts.accept(tidy(text.flip().toString(), file));
        } catch (IOException trouble) {
            throw InputException.about(file, trouble);
        }
    }

    private static int endOfLastLine(CharBuffer text, Path file) {
        // The very last character could be the first half of a Windows line end.
        for (int end = text.length() - 1; end > 0; end--) {
            if (text.get(end - 1) == '\n' || (text.get(end - 1) == '\r' && text.get(end) != '\n')) {
                return end;
            }
        }
        throw new InputException(file + ": a line is longer than the limit of " + PART_CHARACTERS + " characters");
    }

    private static String read(Path file, int maxMegabytes, String otherwise) {
        try (InputStream in = Files.newInputStream(file)) {
            byte[] bytes = in.readNBytes(maxMegabytes * MEGABYTE + 1);
            if (bytes.length > maxMegabytes * MEGABYTE) {
                throw tooLarge(file, maxMegabytes);
            }
            return tidy(new String(bytes, charsetOf(bytes, true, otherwise)), file);
        } catch (IOException trouble) {
            throw InputException.about(file, trouble);
        }
    }

    private static InputException tooLarge(Path file, int maxMegabytes) {
        return new InputException(file + ": larger than the limit of " + maxMegabytes + " MB");
    }

    private static Charset charsetOf(byte[] bytes, boolean whole, String otherwise) {
        Charset unicode = unicodeForm(bytes);
        boolean malformed = unicode.newDecoder()
                .decode(ByteBuffer.wrap(bytes), CharBuffer.allocate(bytes.length), whole)
                .isError();
        return malformed ? Charset.forName(otherwise) : unicode;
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

    private static String tidy(String text, Path file) {
        int end = text.length();
        // A power cut can leave zeros at the end of a file, and DOS ends one with Ctrl-Z.
        while (end > 0 && (text.charAt(end - 1) == '\0' || text.charAt(end - 1) == '\032')) {
            end--;
        }
        if (text.lastIndexOf('\0', end - 1) >= 0) {
            throw new InputException(file + ": not a text file; save it as plain text in UTF-8");
        }
        String plain = text.substring(0, end)
                .replace("\uFEFF", "")
                .replace("\u200B", "")
                .replace('\u00A0', ' ')
                .replace('\u202F', ' ')
                .replace("\r\n", "\n")
                .replace('\r', '\n');
        return plain.contains("```") ? CODE_FENCE.matcher(plain).replaceAll("") : plain;
    }
}
