package org.omnibat.device.audio;

import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.sun.jna.NativeLibrary;
import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Random;
import java.util.stream.Stream;

/**
 * A room behind real ALSA: the device "default" of this JVM plays into one null sink of a private PulseAudio, and
 * records from another. A thread carries the sound between them through an impulse response.
 */
public final class VirtualRoom implements AutoCloseable {
    public static final int RATE = 48_000;

    private static final int BLOCK = 960;
    private static final double NOISE = 2e-4;

    private final Path folder;
    private final int latencyMillis;
    private final Deque<Process> processes = new ArrayDeque<>();
    private volatile float[] response = BoxRoom.response(1.2, 1.6, RATE);

    private VirtualRoom(Path folder, int latencyMillis) {
        this.folder = folder;
        this.latencyMillis = latencyMillis;
    }

    /** Starts a {@link BoxRoom}, with the device at (1.2, 1.6). Skips the test where PulseAudio is not installed. */
    public static VirtualRoom start(Path folder, int latencyMillis) throws IOException, InterruptedException {
        assumeTrue(isInstalled("pulseaudio") && isInstalled("pacat"), "needs pulseaudio and pulseaudio-utils");
        VirtualRoom room = new VirtualRoom(folder, latencyMillis);
        room.pointAlsaAtIt();
        room.plugIn();
        return room;
    }

    /** Replaces the impulse response from speaker to microphone, sampled at {@link #RATE}. */
    public void setResponse(float[] taps) {
        response = taps;
    }

    public void moveTo(double x, double y) {
        setResponse(BoxRoom.response(x, y, RATE));
    }

    public void plugIn() throws IOException, InterruptedException {
        Files.deleteIfExists(socket());
        String sink = "--load=module-null-sink rate=" + RATE + " channels=1 format=float32le norewinds=1 sink_name=";
        launch(
                "pulseaudio -n --daemonize=no --exit-idle-time=-1 --disable-shm --use-pid-file=no --realtime=no",
                sink + "speaker",
                sink + "microphone",
                "--load=module-native-protocol-unix auth-anonymous=1 socket=" + socket());
        Await.until("PulseAudio listens", () -> Files.exists(socket()));
        String raw = " --raw --format=float32le --channels=1 --rate=" + RATE;
        Process speaker = launch("parec -d speaker.monitor --latency-msec=20" + raw);
        Process microphone = launch("pacat -d microphone --latency-msec=" + latencyMillis + raw);
        Thread carrier = new Thread(() -> carry(speaker.getInputStream(), microphone.getOutputStream()), "room");
        carrier.setDaemon(true);
        carrier.start();
    }

    /** Takes the device away, as pulling a USB plug does. */
    public void unplug() {
        while (!processes.isEmpty()) {
            processes.pop().destroyForcibly().onExit().join();
        }
    }

    @Override
    public void close() {
        unplug();
    }

    private Path socket() {
        return folder.resolve("sound.sock");
    }

    /** ALSA looks at the variable whenever a device is opened, and Java has no other way to set it. */
    private void pointAlsaAtIt() throws IOException {
        String pulse = "type pulse server \"unix:" + socket() + "\"";
        Path file = Files.writeString(
                folder.resolve("asound.conf"),
                "ctl.!default { %s }%npcm.!default { type asym%n".formatted(pulse)
                        + "playback.pcm { %s device speaker }%n".formatted(pulse)
                        + "capture.pcm { %s device microphone.monitor } }%n".formatted(pulse));
        NativeLibrary.getInstance("c")
                .getFunction("setenv")
                .invokeInt(new Object[] {"ALSA_CONFIG_PATH", file.toString(), 1});
    }

    private Process launch(String words, String... moreArguments) throws IOException {
        List<String> command = new ArrayList<>(Arrays.asList(words.split(" ", -1)));
        command.addAll(List.of(moreArguments));
        ProcessBuilder builder = new ProcessBuilder(command).redirectError(ProcessBuilder.Redirect.DISCARD);
        builder.environment().put("HOME", folder.toString());
        builder.environment().put("XDG_RUNTIME_DIR", folder.toString());
        builder.environment().put("PULSE_SERVER", "unix:" + socket());
        processes.push(builder.start());
        return processes.peek();
    }

    private void carry(InputStream speaker, OutputStream microphone) {
        Random noise = new Random(1);
        ByteBuffer bytes = ByteBuffer.allocate(BLOCK * Float.BYTES).order(ByteOrder.LITTLE_ENDIAN);
        float[] block = new float[BLOCK];
        float[] pending = new float[0];
        try {
            while (speaker.readNBytes(bytes.array(), 0, bytes.capacity()) == bytes.capacity()) {
                float[] taps = response;
                bytes.asFloatBuffer().get(block);
                pending = Arrays.copyOf(pending, Math.max(pending.length, BLOCK + taps.length));
                BoxRoom.filter(block, taps, pending, 0);
                for (int i = 0; i < BLOCK; i++) {
                    bytes.putFloat(i * Float.BYTES, (float) (pending[i] + NOISE * noise.nextGaussian()));
                }
                pending = Arrays.copyOfRange(pending, BLOCK, pending.length);
                microphone.write(bytes.array());
                microphone.flush();
            }
        } catch (IOException unplugged) {
            // The server is gone, and with it the room.
        }
    }

    private static boolean isInstalled(String program) {
        return Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .anyMatch(directory -> Files.isExecutable(Path.of(directory, program)));
    }
}
