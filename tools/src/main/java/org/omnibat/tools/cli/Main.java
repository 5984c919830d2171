package org.omnibat.tools.cli;

import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.StandardCharsets;
import java.util.List;
import java.util.Objects;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.IVersionProvider;
import picocli.CommandLine.ScopeType;

/** The command line's entry point. */
@Command(
        name = "omnibat",
        description = "Maps a home by listening.",
        synopsisSubcommandLabel = "COMMAND",
        mixinStandardHelpOptions = true,
        versionProvider = Main.Version.class,
        scope = ScopeType.INHERIT,
        sortOptions = false,
        footer = {
            "%nExamples:",
            "  omnibat demo                       map a simulated flat",
            "  omnibat map my-survey --out maps   map your own recordings",
            "  omnibat help map                   see a command's options"
        })
public final class Main {
    private static final List<Class<?>> COMMANDS = List.of(
            DemoCommand.class,
            ListenCommand.class,
            RunCommand.class,
            CalibrateCommand.class,
            DoctorCommand.class,
            MapCommand.class,
            LocateCommand.class,
            EchoesCommand.class,
            ProbeCommand.class,
            SolveCommand.class,
            SimulateCommand.class,
            ExperimentCommand.class,
            EvaluateCommand.class,
            BenchCommand.class,
            CompletionCommand.class,
            HelpCommand.class);

    private Main() {}

    public static void main(String[] arguments) {
        // Picocli reflects on every command that it is given, which is slow on a small board.
        List<Class<?>> named = COMMANDS.stream()
                .filter(command -> arguments.length > 0
                        && !command.equals(HelpCommand.class)
                        && command.getAnnotation(Command.class).name().equals(arguments[0]))
                .toList();
        CommandLine line = commandLine(named.isEmpty() ? COMMANDS : named);
        // The FLAC library prints notes of its own, which would spoil the results.
        System.setOut(new PrintStream(OutputStream.nullOutputStream(), false, StandardCharsets.UTF_8));
        System.exit(line.execute(arguments));
    }

    /** The whole command line, ready to execute. */
    public static CommandLine commandLine() {
        return commandLine(COMMANDS);
    }

    static CommandLine commandLine(List<Class<?>> commands) {
        CommandLine line = new CommandLine(new Main());
        commands.forEach(line::addSubcommand);
        return line.setExpandAtFiles(false)
                .registerConverter(Double.class, Quantities::number)
                .registerConverter(double.class, Quantities::number)
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setOut(Output.utf8(System.out))
                .setErr(Output.utf8(System.err))
                .setParameterExceptionHandler((mistake, arguments) -> Failures.reportUsage(mistake))
                .setExecutionStrategy(Failures::runAndReport);
    }

    static final class Version implements IVersionProvider {
        @Override
        public String[] getVersion() {
            String version = Main.class.getPackage().getImplementationVersion();
            return new String[] {"omnibat " + Objects.requireNonNullElse(version, "(not packaged)")};
        }
    }
}
