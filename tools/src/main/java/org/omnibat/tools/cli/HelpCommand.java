package org.omnibat.tools.cli;

import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

@Command(
        name = "help",
        description = "List the commands, or show the options of one.",
        footer = {"%nExamples:", "  omnibat help", "  omnibat help map"})
final class HelpCommand implements Runnable {
    @Parameters(arity = "0..1", paramLabel = "COMMAND", description = "The command to explain.")
    private @Nullable String name;

    @Spec
    private CommandSpec spec;

    @Override
    public void run() {
        CommandLine program = spec.root().commandLine();
        CommandLine topic = name == null ? program : program.getSubcommands().get(name);
        if (topic == null) {
            throw new InputException(
                    "there is no command " + InputException.quote(String.valueOf(name)) + "; the commands are "
                            + String.join(", ", program.getSubcommands().keySet()));
        }
        topic.usage(spec.commandLine().getOut());
    }
}
