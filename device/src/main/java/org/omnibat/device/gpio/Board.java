package org.omnibat.device.gpio;

import com.pi4j.boardinfo.datareader.BoardCodeReader;
import com.pi4j.boardinfo.definition.BoardModel;
import com.pi4j.boardinfo.util.BoardInfoHelper;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.omnibat.config.InputException;
import org.omnibat.device.DeviceException;

/**
 * Makes Pi4J work on any Raspberry Pi. It opens the GPIO chip only on a board in its own list, which lacks several
 * Compute Modules and all that came later. Yet it finds the chip by its label, so any listed model will do.
 */
final class Board {
    static final Path MODEL_FILE = Path.of("/proc/device-tree/model");

    private Board() {}

    /** @throws DeviceException when the board that {@code modelFile} names is no Raspberry Pi */
    static void introduceToPi4j(Path modelFile) {
        if (BoardInfoHelper.runningOnRaspberryPi()) {
            return;
        }
        if (!modelIn(modelFile).startsWith("Raspberry Pi")) {
            throw new DeviceException(
                    "GPIO pins are set, but this is not a Raspberry Pi; remove them from [gpio] in the settings");
        }
        try {
            Path standIn = Files.createTempFile("omnibat-board-", "");
            try {
                Files.writeString(standIn, BoardModel.MODEL_4_B.getLabel());
                BoardCodeReader.setModelFilePath(standIn.toString());
                BoardInfoHelper.reinitialize();
            } finally {
                BoardCodeReader.setModelFilePath(MODEL_FILE.toString());
                Files.delete(standIn);
            }
        } catch (IOException failure) {
            throw new DeviceException("Pi4J needs a /tmp that is writable: " + InputException.reason(failure), failure);
        }
    }

    private static String modelIn(Path file) {
        try {
            return Files.readString(file);
        } catch (IOException noDeviceTree) {
            return "";
        }
    }
}
