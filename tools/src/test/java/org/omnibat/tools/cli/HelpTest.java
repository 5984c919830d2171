package org.omnibat.tools.cli;

import static org.junit.jupiter.api.Assertions.assertDoesNotThrow;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;

class HelpTest {
    /** An example's arguments end where its explanation, a pipe or a redirection begins. */
    private static final Pattern EXAMPLE =
            Pattern.compile("\\bomnibat (\\S.*?)(?= {2}| [|>#]|\\)|$)", Pattern.MULTILINE);

    static Set<String> commands() {
        return Main.commandLine().getSubcommands().keySet();
    }

    @ParameterizedTest
    @MethodSource("commands")
    void helpEndsInExamplesThatTheCommandAccepts(String name) {
        String help = output(name, "--help");
        Command own = spec(name).userObject().getClass().getAnnotation(Command.class);
        assertTrue(own.footer().length > 0 && help.contains("\nExample"), "no examples of its own:\n" + help);
        List<String> examples = EXAMPLE.matcher(help.substring(help.indexOf("\nExample")))
                .results()
                .map(example -> example.group(1))
                .filter(example -> example.startsWith(name))
                .toList();
        assertFalse(examples.isEmpty(), help);
        for (String example : examples) {
            assertDoesNotThrow(() -> Main.commandLine().parseArgs(example.split(" ")), example);
        }
    }

    @ParameterizedTest
    @MethodSource("commands")
    void everyArgumentIsDescribed(String name) {
        spec(name).args().stream()
                .filter(argument -> !argument.hidden())
                .forEach(argument -> assertTrue(argument.description().length > 0, argument.toString()));
    }

    @Test
    void bashCompletesCommandsAndTheirOptions(@TempDir Path folder) throws Exception {
        Path script = Files.writeString(folder.resolve("omnibat"), output("completion"));
        assertEquals("simulate", complete(script, "simu"));
        assertEquals("--seed", complete(script, "simulate --see"));
    }

    private static String complete(Path script, String typed) throws Exception {
        String pressTab = """
                source "$0"; COMP_LINE="omnibat $1"; COMP_WORDS=($COMP_LINE); COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
                $(complete -p omnibat | grep -o '_complete_[a-z]*'); echo "${COMPREPLY[@]}"
                """;
        Process bash = new ProcessBuilder("bash", "-c", pressTab, script.toString(), typed).start();
        return new String(bash.getInputStream().readAllBytes(), StandardCharsets.UTF_8).strip();
    }

    private static CommandSpec spec(String name) {
        return Main.commandLine().getSubcommands().get(name).getCommandSpec();
    }

    private static String output(Object... arguments) {
        Invocation run = Invocation.of(arguments);
        assertEquals(0, run.status());
        return run.out();
    }
}
