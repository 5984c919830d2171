package org.omnibat.config;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.FileAlreadyExistsException;
import java.nio.file.FileSystemException;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.util.Objects;

/** Wrong usage or input. The message is one line that names the cause and the cure. */
public final class InputException extends RuntimeException {
    private static final long serialVersionUID = 1;
    private static final int QUOTED_CHARACTERS = 40;

    public InputException(String message) {
        super(message);
    }

    public InputException(String message, Throwable cause) {
        super(message, cause);
    }

    /** A file that could not be read or written. */
    public static InputException about(Path file, IOException cause) {
        return new InputException(file + ": " + reason(cause), cause);
    }

    /** Why a file could not be used, in words; the JDK's own message is often just the file's name. */
    public static String reason(IOException cause) {
        if (cause instanceof NoSuchFileException) {
            return "no such file or folder; check the path";
        }
        if (cause instanceof AccessDeniedException) {
            return "permission denied; check its owner and mode";
        }
        if (cause instanceof NotDirectoryException || cause instanceof FileAlreadyExistsException) {
            return "this is a file, where a folder is needed";
        }
        String reason = cause instanceof FileSystemException named ? named.getReason() : cause.getMessage();
        return Objects.requireNonNullElse(reason, cause.toString());
    }

    /** A user's text, made short and plain enough to stand in a message. */
    public static String quote(String text) {
        String start = text.length() > QUOTED_CHARACTERS ? text.substring(0, QUOTED_CHARACTERS) + "..." : text;
        return '"' + start.replaceAll("\\p{Cc}", " ") + '"';
    }
}
