package org.omnibat.tools;

import static java.nio.charset.StandardCharsets.UTF_8;
import static java.nio.file.StandardCopyOption.COPY_ATTRIBUTES;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The real scripts, in a small copy of the project, with stand-ins for Maven and Java and no apt-get. */
class LauncherTest {
    private static final List<String> SYSTEM_COMMANDS = List.of(
            "dirname",
            "readlink",
            "find",
            "mkdir",
            "touch",
            "rm",
            "flock",
            "locale",
            "sleep",
            "uname",
            "mktemp",
            "grep",
            "chmod",
            "mv",
            "wc");

    /** Like Maven, it writes the jar before it has finished. */
    private static final String MAVEN =
            "echo built >> builds; echo noise; touch tools/target/omnibat.jar; sleep 0.3; exit ${BUILD_STATUS:-0}";

    @TempDir
    Path folder;

    private Path project;
    private Path bin;

    private record Run(int status, String out, String err) {}

    @BeforeEach
    void copyProject() throws IOException {
        project = folder.resolve("my robot");
        bin = Files.createDirectory(folder.resolve("bin"));
        Files.createDirectories(project.resolve("tools/src/main"));
        for (String file : List.of(
                "omnibat",
                "pom.xml",
                "tools/pom.xml",
                "tools/start-jvm",
                "tools/share-classes",
                "tools/install-missing")) {
            Files.copy(Path.of("..", file), project.resolve(file), COPY_ATTRIBUTES);
        }
        for (String command : SYSTEM_COMMANDS) {
            script(command, "exec /usr/bin/" + command + " \"$@\"");
        }
        Files.createSymbolicLink(bin.resolve("omnibat"), project.resolve("omnibat"));
        script("mvn", MAVEN);
        script("javac", "");
        script("java", "echo \"$LC_ALL\"; for word; do echo \"$word\"; done");
    }

    @Test
    void buildsOnceForTwoStartsAtOnceAndPassesArgumentsUntouched() throws Exception {
        Process first = start(Map.of());
        Run second = finish(start(Map.of()));

        assertEquals(second.out(), finish(first).out());
        assertTrue(
                second.out().endsWith("-jar\n" + project.toRealPath() + "/tools/target/omnibat.jar\nmap\na *\n"),
                second.out());
        assertTrue(second.out().startsWith("C.UTF-8\n"), second.out());
        assertEquals(1, builds());
    }

    @Test
    void buildsAgainOnlyAfterAChange() throws Exception {
        finish(start(Map.of()));
        assertEquals("", finish(start(Map.of())).err());

        Files.setLastModifiedTime(project.resolve("tools/target/omnibat.jar"), FileTime.fromMillis(0));
        finish(start(Map.of()));

        assertEquals(2, builds());
    }

    @Test
    void aBuildThatFailedIsNeverRun() throws Exception {
        Run failed = finish(start(Map.of("BUILD_STATUS", "1")));
        finish(start(Map.of()));

        assertEquals(2, failed.status());
        assertEquals("", failed.out());
        assertEquals(2, builds());
    }

    @Test
    void theArchiveOfClassesIsUsedOnlyWhileItIsWholeAndJavaIsTheSame() throws Exception {
        String makesFiles =
                "case $* in *=loaded*) echo class > loaded;; *:dump*) echo classes > archive;; esac; echo \"$*\"";
        script("java", makesFiles);
        String flag = "-XX:SharedArchiveFile=" + project.toRealPath() + "/tools/target/omnibat.jsa ";
        assertTrue(finish(start(Map.of())).out().contains(flag));

        Path archive = project.resolve("tools/target/omnibat.jsa");
        Files.writeString(archive, "class");
        assertFalse(finish(start(Map.of())).out().contains(flag));

        Files.writeString(archive, "classes\n");
        assertTrue(finish(start(Map.of())).out().contains(flag));
        script("java", makesFiles);
        assertFalse(finish(start(Map.of())).out().contains(flag));
    }

    @Test
    void anArchiveThatCannotBeMadeIsNeitherUsedNorTriedAgain() throws Exception {
        script("java", "case $* in *simulate*) echo >> '" + folder + "/tries'; exit 1;; esac; echo \"$*\"");

        finish(start(Map.of()));
        Run run = finish(start(Map.of()));

        assertEquals(0, run.status());
        assertFalse(run.out().contains("SharedArchiveFile"), run.out());
        assertEquals(1, Files.readAllLines(folder.resolve("tries")).size());
    }

    @Test
    void theRealJavaStartsQuietlyWithADamagedArchive() throws Exception {
        useRealJava("--version");
        assumeTrue(finish(start(Map.of())).out().contains("sharing"), "this Java shares no classes");
        Files.writeString(project.resolve("tools/target/omnibat.jsa"), "damage".repeat(1000));
        Files.writeString(project.resolve("tools/target/omnibat.jsa.size"), "6000\n");

        Run run = finish(start(Map.of()));

        assertEquals(0, run.status());
        assertEquals("", run.err());
        assertTrue(run.out().contains(" VM ") && !run.out().contains("sharing"), run.out());
    }

    @Test
    void saysWhatToInstall() throws Exception {
        Files.delete(bin.resolve("mvn"));

        Run run = finish(start(Map.of()));

        assertEquals(2, run.status());
        assertTrue(run.err().contains("then try again: maven"), run.err());
    }

    @Test
    void theUsersFlagsComeLast() throws Exception {
        Run run = finish(start(Map.of("OMNIBAT_JAVA_OPTIONS", "-Xmx1g -Dx=*")));

        assertTrue(run.out().contains("\n-Xmx1g\n-Dx=*\n-jar\n"), run.out());
    }

    @ParameterizedTest
    @CsvSource({
        "-XX:+UseG1GC, UseG1GC += true",
        "-XX:+UseParallelGC -Xms256m, InitialHeapSize += 268435456",
        "-XX:InitialHeapSize=200m, InitialHeapSize += 209715200",
        "-Xminf0.5, MinHeapFreeRatio += 50",
        "-Xmx24m, MaxHeapSize += 25165824",
        "-Xms64m, MaxHeapSize += 117440512"
    })
    void theRealJavaStartsWithTheUsersFlags(String flags, String effect) throws Exception {
        useRealJava("-XX:+PrintFlagsFinal -version");

        Run run = finish(start(Map.of("OMNIBAT_JAVA_OPTIONS", flags), "run"));

        assertEquals(0, run.status(), run.err().lines().limit(3).toList().toString());
        assertTrue(Pattern.compile(" " + effect + " ").matcher(run.err()).find());
    }

    @Test
    void theUnitsFlagsOutlastADropInThatSetsTheUsers() throws Exception {
        Matcher unit = Pattern.compile("(?m)^Environment=\"(\\w+)=(.*)\"$")
                .matcher(Files.readString(Path.of("../config/src/main/systemd/omnibat.service")));
        assertTrue(unit.find());
        Map<String, String> environment = new HashMap<>(Map.of(unit.group(1), unit.group(2)));
        environment.put("OMNIBAT_JAVA_OPTIONS", "-Xmx90m");

        String words = finish(start(environment)).out();

        assertTrue(words.contains("\n-XX:+ExitOnOutOfMemoryError\n") && words.contains("\n-Xmx90m\n-jar\n"), words);
    }

    @Test
    void anArmV6BoardIsToldWhyJavaFails() throws Exception {
        script("uname", "echo armv6l");
        script("java", "echo 'Server VM is only supported on ARMv7+ VFP'; exit 1");

        Run run = finish(start(Map.of()));

        assertEquals(2, run.status());
        assertTrue(run.err().contains("ARMv6 (Pi Zero"), run.err());
    }

    /** On Ubuntu 24.04 the older name is virtual, and apt may fill it with a shim for OSS. */
    @Test
    void thePackagePrefersTheNewerNameOfAlsa() throws IOException {
        assertTrue(Files.readString(Path.of("src/deb/control/control")).contains(" libasound2t64 | libasound2,"));
    }

    @Test
    void anAsciiOrMissingLocaleIsReplacedSoThatAnyFileNameOpens() throws Exception {
        for (String locale : List.of("C", "POSIX", "xx_XX.UTF-8")) {
            Run run = finish(start(Map.of("LC_ALL", locale)));

            assertTrue(run.out().startsWith("C.UTF-8\n"), locale + ": " + run.out());
        }
    }

    /** Java gets the launcher's flags, and these words in place of the jar. No archive of classes is made. */
    private void useRealJava(String words) throws IOException {
        Path real = Path.of(System.getProperty("java.home"), "bin", "java");
        script("java", """
                for word; do
                    shift
                    [ "$word" != -jar ] || cut=1
                    [ "${cut:-}" ] || set -- "$@" "$word"
                done
                exec '%s' "$@" %s""".formatted(real, words));
        Files.writeString(project.resolve("tools/share-classes"), "#!/bin/sh\ntouch \"$2\"\n");
    }

    private void script(String name, String body) throws IOException {
        assertTrue(Files.writeString(bin.resolve(name), "#!/bin/sh\n" + body + "\n")
                .toFile()
                .setExecutable(true));
    }

    private Process start(Map<String, String> environment) throws IOException {
        return start(environment, "map");
    }

    private Process start(Map<String, String> environment, String command) throws IOException {
        ProcessBuilder launcher =
                new ProcessBuilder(bin.resolve("omnibat").toString(), command, "a *").directory(bin.toFile());
        launcher.environment().clear();
        launcher.environment().put("PATH", bin.toString());
        launcher.environment().putAll(environment);
        return launcher.start();
    }

    private static Run finish(Process process) throws IOException, InterruptedException {
        // Read first, since the list of the JVM's flags would fill its pipe.
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        return new Run(process.waitFor(), out, err);
    }

    private int builds() throws IOException {
        return Files.readAllLines(project.resolve("builds")).size();
    }
}
