package org.omnibat.tools.cli;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.FileSystemException;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import org.omnibat.config.InputException;
import org.omnibat.device.DeviceException;
import picocli.CommandLine;
import picocli.CommandLine.ExecutionException;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.ParseResult;
import picocli.CommandLine.RunLast;
import picocli.CommandLine.UnmatchedArgumentException;

/** Turns whatever goes wrong in a command into one line and an exit status. */
final class Failures {
    static final int BUG = 1;
    static final int BAD_INPUT = 2;
    static final int BAD_DEVICE = 3;

    private Failures() {}

    static int runAndReport(ParseResult parsed) {
        CommandLine line = parsed.commandSpec().commandLine();
        if (parsed.originalArgs().isEmpty()) {
            line.usage(line.getErr());
            return BAD_INPUT;
        }
        try {
            return new RunLast().execute(parsed);
        } catch (ExecutionException wrapper) {
            return report(line, "", Objects.requireNonNullElse(wrapper.getCause(), wrapper));
        } catch (VirtualMachineError | LinkageError | AssertionError error) {
            return report(line, "", error);
        }
    }

    static int reportUsage(ParameterException mistake) {
        CommandLine line = mistake.getCommandLine();
        List<String> near =
                mistake instanceof UnmatchedArgumentException unmatched ? unmatched.getSuggestions() : List.of();
        String guess = near.isEmpty() ? "" : " Did you mean " + near.get(0) + "?";
        String help = " See '" + line.getCommandSpec().qualifiedName() + " --help'.";
        return say(line, messageOf(mistake).replaceFirst("\\.?$", ".") + guess + help, BAD_INPUT);
    }

    /** Prints the failure, after {@code subject} unless it names that already, and returns its exit status. */
    static int report(CommandLine line, String subject, Throwable failure) {
        Throwable cause = failure.getCause();
        if (cause != null && isWrapper(failure)) {
            return report(line, subject, cause);
        }
        String message = messageOf(failure);
        int status = BAD_INPUT;
        if (failure instanceof DeviceException) {
            status = BAD_DEVICE;
        } else if (failure instanceof IOException trouble) {
            String file = trouble instanceof FileSystemException named ? named.getFile() + ": " : "";
            message = file + InputException.reason(trouble);
        } else if (failure instanceof OutOfMemoryError) {
            message = "the input needs more than " + (Runtime.getRuntime().maxMemory() >> 20)
                    + " MB of memory; split it up";
        } else if (!(failure instanceof InputException || failure instanceof IllegalArgumentException)) {
            message = "internal error, please report it: " + failure + origin(failure);
            status = BUG;
        }
        return say(line, message.startsWith(subject) ? message : subject + ": " + message, status);
    }

    private static boolean isWrapper(Throwable failure) {
        return failure instanceof UncheckedIOException
                || failure instanceof java.util.concurrent.ExecutionException
                || failure instanceof java.util.concurrent.CompletionException;
    }

    private static String origin(Throwable failure) {
        return Arrays.stream(failure.getStackTrace())
                .filter(frame -> frame.getClassName().startsWith("org.omnibat"))
                .findFirst()
                .map(frame -> " (" + frame.getFileName() + ":" + frame.getLineNumber() + ")")
                .orElse("");
    }

    private static String messageOf(Throwable failure) {
        return Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    }

    private static int say(CommandLine line, String message, int status) {
        line.getErr().println("omnibat: " + Output.oneLine(message));
        line.getErr().flush();
        return status;
    }
}
