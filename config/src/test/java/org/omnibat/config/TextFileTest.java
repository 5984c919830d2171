package org.omnibat.config;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class TextFileTest {
    private static final String TEXT = "Küche, 20 °C\nping,x\n";

    @TempDir
    Path folder;

    @ParameterizedTest
    @ValueSource(strings = {"UTF-8", "UTF-16LE", "UTF-16BE", "UTF-32LE", "UTF-32BE"})
    void readsUnicodeWithOrWithoutItsMarkAndAnyLineEnd(String charset) throws IOException {
        for (String mark : List.of("", "\uFEFF")) {
            for (String end : List.of("\n", "\r\n", "\r")) {
                assertEquals(TEXT, read((mark + TEXT.replace("\n", end)).getBytes(Charset.forName(charset))));
            }
        }
    }

    @Test
    void readsAWindowsCodePage() throws IOException {
        assertEquals(TEXT, read(TEXT.getBytes(Charset.forName("windows-1252"))));
    }

    @Test
    void dropsTheZerosThatAPowerCutLeaves() throws IOException {
        assertEquals("ab\n", read(Arrays.copyOf(new byte[] {'a', 'b', '\n'}, 4096)));
    }

    @Test
    void refusesWhatIsMissingTooLargeOrNotText() {
        assertTrue(assertThrows(InputException.class, () -> TextFile.read(folder.resolve("gone"), 1))
                .getMessage()
                .contains("gone: no such file"));
        assertTrue(assertThrows(InputException.class, () -> read(new byte[2 << 20]))
                .getMessage()
                .contains("1 MB"));
        assertTrue(assertThrows(InputException.class, () -> read(new byte[] {'P', 'K', 3, 4, 0, 0, 8}))
                .getMessage()
                .contains("not a text file"));
    }

    private String read(byte[] bytes) throws IOException {
        return TextFile.read(Files.write(folder.resolve("file"), bytes), 1);
    }
}
