package org.omnibat.device.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class AtomicFileTest {
    @TempDir
    Path folder;

    @Test
    void neverTouchesTheOldBytesAndClearsAnInterruptedDraft() throws IOException {
        Path file = Files.writeString(folder.resolve("map.json"), "old");
        Files.writeString(folder.resolve(".map.json.tmp"), "half a dra");
        try (InputStream reader = Files.newInputStream(file)) {
            AtomicFile.write(file, "new");

            assertEquals('o', reader.read());
        }
        assertEquals("new", Files.readString(file));
        assertEquals(List.of("map.json"), List.of(folder.toFile().list()));
    }

    @Test
    void aFailureLeavesNoDraft() throws IOException {
        Path taken = Files.createDirectory(folder.resolve("map.json"));

        assertThrows(IOException.class, () -> AtomicFile.write(taken, "new"));
        assertEquals(List.of("map.json"), List.of(folder.toFile().list()));
    }
}
