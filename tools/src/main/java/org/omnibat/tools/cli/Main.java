package org.omnibat.tools.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The command line's entry point. */
@Command(
        name = "omnibat",
        description = "Maps a room by listening.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  omnibat demo                       map a simulated room",
            "  omnibat map my-survey --out maps   map your own recordings",
            "  omnibat map --help                 see a command's options"
        })
public final class Main {
    private Main() {}

    public static void main(String[] arguments) {
        // Picocli reflects on every command that it is given, which is slow on a small board.
        List<Class<?>> named = commands().stream()
                .filter(command -> arguments.length > 0
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        System.exit(commandLine(named.isEmpty() ? commands() : named).execute(arguments));
    }

    /** The whole command line, ready to execute. */
    public static CommandLine commandLine() {
        return commandLine(commands());
    }

    static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        return line.setExpandAtFiles(false)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(Output.utf8(System.out))
                .setErr(Output.utf8(System.err))
                .setParameterExceptionHandler((mistake, arguments) -> Failures.reportUsage(mistake))
                .setExecutionStrategy(Failures::runAndReport);
    }

    private static List<Class<?>> commands() {
        List<Class<?>> commands = new ArrayList<>();
        commands.add(DemoCommand.class);

        commands.add(RunCommand.class);

        commands.add(CalibrateCommand.class);

        commands.add(DoctorCommand.class);

        commands.add(MapCommand.class);

        commands.add(EchoesCommand.class);

        commands.add(SolveCommand.class);

        commands.add(SimulateCommand.class);

        commands.add(ExperimentCommand.class);

        commands.add(EvaluateCommand.class);

        commands.add(BenchCommand.class);

        commands.add(CompletionCommand.class);
        return commands;
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"omnibat " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
