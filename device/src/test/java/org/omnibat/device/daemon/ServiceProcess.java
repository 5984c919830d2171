package org.omnibat.device.daemon;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.io.BufferedReader;
import java.io.IOException;
import java.net.URI;
import java.nio.file.Path;
import org.omnibat.device.audio.BoxSonar;
import org.omnibat.device.service.PingResult;
import org.omnibat.slam.Pose;

/** The service in a process of its own, which a test can kill or starve. */
record ServiceProcess(Process process, BufferedReader output, Client client) implements AutoCloseable {
    /** Returns once the service is ready. One that pings by itself prints "ID X" for each answered ping. */
    static ServiceProcess start(Path stateDir, boolean pingByItself) throws IOException {
        Process process = launch(stateDir, pingByItself);
        BufferedReader output = process.inputReader();
        String url = output.readLine();
        if (url == null) {
            throw new IOException("the service did not start: "
                    + process.errorReader().lines().toList());
        }
        return new ServiceProcess(process, output, new Client(URI.create(url)));
    }

    /** Returns at once. The process prints its address when it is ready. */
    static Process launch(Path stateDir, boolean pingByItself) throws IOException {
        return new ProcessBuilder(
                        Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                        "-XX:TieredStopAtLevel=1",
                        "-XX:+UseSerialGC",
                        "-Xmx112m",
                        "-cp",
                        System.getProperty("java.class.path"),
                        ServiceProcess.class.getName(),
                        stateDir.toString(),
                        Boolean.toString(pingByItself))
                .start();
    }

    /** Makes the kernel cut writes short and refuse them, as a full disk does. */
    void limitFileSize(String bytes) throws Exception {
        ProcessBuilder limit =
                new ProcessBuilder("prlimit", "--pid", Long.toString(process.pid()), "--fsize=" + bytes + ":");
        assertEquals(0, limit.start().waitFor());
    }

    /** Sends SIGKILL, and leaves what the process printed to be read. */
    void kill() {
        process.toHandle().destroyForcibly();
        process.onExit().join();
    }

    @Override
    public void close() {
        process.destroyForcibly().onExit().join();
    }

    public static void main(String[] arguments) {
        Rig rig = Rig.start(Path.of(arguments[0]), BoxSonar.instant());
        System.out.println(rig.daemon().url());
        while (Boolean.parseBoolean(arguments[1])) {
            double x = rig.service().status().pings() / 1000.0;
            PingResult ping = rig.service().ping(new Pose(x, 0, 0, 0));
            System.out.print(ping.id() + " " + x + "\n");
        }
        rig.daemon().awaitEnd();
    }
}
