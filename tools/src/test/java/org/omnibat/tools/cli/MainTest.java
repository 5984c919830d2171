package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.omnibat.config.InputException;
import org.omnibat.device.DeviceException;
import picocli.CommandLine;
import picocli.CommandLine.Model.CommandSpec;

class MainTest {
    @Test
    void helpAndVersionSucceed() {
        assertEquals(
                List.of(0, 0),
                List.of(
                        Invocation.of("--help").status(),
                        Invocation.of("map", "--help").status()));
        assertTrue(Invocation.of("--version").out().startsWith("omnibat "));
    }

    @Test
    void theHelpCommandSaysWhatTheOptionDoes() {
        assertEquals(Invocation.of("--help"), Invocation.of("help"));
        assertEquals(Invocation.of("map", "--help"), Invocation.of("help", "map"));
        Invocation.of("help", "simulat").assertFailed(2, "no command \"simulat\"", "simulate");
    }

    @Test
    void slowWorkShowsItsSeconds() {
        List<String> drawn = new ArrayList<>();
        try (Progress progress = new Progress("hall", 2, drawn::add)) {
            progress.tick();
            progress.step();
        }

        assertEquals(
                List.of("\r\033[Khall, 1 s", "\r\033[Khall [############------------] 50%, 1 s"), drawn.subList(0, 2));
    }

    @Test
    void noCommandShowsTheCommands() {
        Invocation run = Invocation.of();

        assertEquals(2, run.status());
        assertTrue(run.err().contains("Commands:"));
    }

    @Test
    void wrongUsageGetsOneLineWithTheNearestSpelling() {
        Invocation.of("simulat").assertFailed(2, "Did you mean simulate?");
        Invocation.of("map", "x", "--no-odometri").assertFailed(2, "--no-odometry", "omnibat map --help");
        Invocation.of("map").assertFailed(2, "SURVEY");
    }

    @Test
    void eachKindOfFailureHasItsStatusAndOneLine() {
        running(() -> {
                    throw new InputException("two\nlines");
                })
                .assertFailed(2, "two lines");
        running(() -> {
                    throw new DeviceException("unplugged");
                })
                .assertFailed(3, "unplugged");
        running(() -> {
                    throw new UncheckedIOException(new AccessDeniedException("maps"));
                })
                .assertFailed(2, "maps: permission denied");
        running(() -> {
                    throw new OutOfMemoryError();
                })
                .assertFailed(2, "MB of memory");
        running(() -> {
                    throw new IllegalStateException("oops");
                })
                .assertFailed(1, "internal error", "MainTest.java:");
    }

    @Test
    void theManualHasEveryCommandAndItsExamplesParse() throws IOException {
        List<String[]> examples = Files.readAllLines(Path.of("../docs/commands.md")).stream()
                .filter(line -> line.startsWith("omnibat "))
                .map(line -> line.substring("omnibat ".length())
                        .replaceFirst(" +[#>].*", "")
                        .split(" ", -1))
                .toList();

        examples.forEach(example -> Main.commandLine().parseArgs(example));
        assertEquals(
                Main.commandLine().getSubcommands().keySet(),
                examples.stream().map(example -> example[0]).collect(Collectors.toSet()));
    }

    @Test
    void progressIsDrawnOnceAPercentAndErasedAtTheEnd() {
        List<String> drawn = new ArrayList<>();
        try (Progress progress = new Progress("hall", 1_000, drawn::add)) {
            for (int i = 0; i < 1_000; i++) {
                progress.step();
            }
        }

        assertEquals(102, drawn.size());
        assertEquals("\r\033[Khall [############------------] 50%", drawn.get(50));
        assertEquals("\r\033[K", drawn.get(101));
    }

    private static Invocation running(Runnable command) {
        CommandLine line = Main.commandLine(List.of()).addSubcommand("try", CommandSpec.wrapWithoutInspection(command));
        return Invocation.on(line, "try");
    }
}
