package org.omnibat.tools.cli;

import java.io.PrintWriter;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Spec;

/** Prints the script that lets a shell complete commands and options. */
@Command(
        name = "completion",
        description = "Print a completion script for bash and zsh.",
        footer = {"%nExamples:", "  source <(omnibat completion)       complete commands in this shell"})
final class CompletionCommand implements Runnable {
    @Spec
    private CommandSpec command;

    @Override
    public void run() {
        PrintWriter out = command.commandLine().getOut();
        // Only the command that was named is loaded, and the script needs them all.
        out.print(AutoComplete.bash("omnibat", Main.commandLine()));
        out.flush();
    }
}
