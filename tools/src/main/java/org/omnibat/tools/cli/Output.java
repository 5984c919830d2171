package org.omnibat.tools.cli;

import java.io.OutputStream;
import java.io.PrintWriter;
import java.nio.charset.StandardCharsets;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.omnibat.config.InputException;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** The {@code --json} option, and where a command's results and warnings go. */
final class Output {
    @Spec(Spec.Target.MIXEE)
    private CommandSpec command;

    @Option(names = "--json", description = "Print each result as one line of JSON.")
    private boolean json;

    boolean json() {
        return json;
    }

    /** Prints one result on standard output, in the form that was asked for. */
    void result(Supplier<String> asJson, Supplier<String> asText) {
        PrintWriter out = command.commandLine().getOut();
        out.println(
                json ? asJson.get() : asText.get().lines().map(Output::oneLine).collect(Collectors.joining("\n")));
        if (out.checkError()) {
            throw new InputException("the result was not written: standard output is closed, or its disk is full");
        }
    }

    /** Prints why one of several inputs has no result, and returns the exit status for that. */
    int failure(Object input, Throwable failure) {
        return Failures.report(command.commandLine(), input.toString(), failure);
    }

    /** Whether results can no longer be printed. */
    boolean isBroken() {
        return command.commandLine().getOut().checkError();
    }

    void warn(String message) {
        PrintWriter err = command.commandLine().getErr();
        err.println("omnibat: warning: " + oneLine(message));
        err.flush();
    }

    /** Names from users' files must neither break a line nor steer the terminal. */
    static String oneLine(String text) {
        return text.replaceAll("[\\p{Cc}\\u2028\\u2029]+", " ");
    }

    /** Java 17 would follow the locale, and a service's locale is often ASCII. */
    static PrintWriter utf8(OutputStream stream) {
        return new PrintWriter(stream, true, StandardCharsets.UTF_8);
    }
}
