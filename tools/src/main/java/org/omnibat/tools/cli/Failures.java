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
            return report(line, Objects.requireNonNullElse(wrapper.getCause(), wrapper));
        } catch (VirtualMachineError | LinkageError | AssertionError error) {
            return report(line, error);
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

    private static int report(CommandLine line, Throwable failure) {
        if (failure instanceof DeviceException) {
            return say(line, messageOf(failure), BAD_DEVICE);
        }
        if (failure instanceof InputException || failure instanceof IllegalArgumentException) {
            return say(line, messageOf(failure), BAD_INPUT);
        }
        if (failure instanceof IOException trouble) {
            String file = trouble instanceof FileSystemException named ? named.getFile() + ": " : "";
            return say(line, file + InputException.reason(trouble), BAD_INPUT);
        }
        if (failure instanceof OutOfMemoryError) {
            long megabytes = Runtime.getRuntime().maxMemory() >> 20;
            return say(line, "the input needs more than " + megabytes + " MB of memory; split it up", BAD_INPUT);
        }
        Throwable cause = failure.getCause();
        if (cause != null && isWrapper(failure)) {
            return report(line, cause);
        }
        return say(line, "internal error, please report it: " + failure + origin(failure), BUG);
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
