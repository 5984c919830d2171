package org.omnibat.tools.cli;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.device.export.EchoesJson;
import org.omnibat.device.pipeline.AirTemperature;
import org.omnibat.device.survey.Listener;
import org.omnibat.device.survey.Listener.HeardPing;
import org.omnibat.device.survey.ProbeFile;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoOptions;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

@Command(
        name = "echoes",
        description = "List the echoes of every ping in recordings.",
        footer = {
            "%nExamples:",
            "  omnibat echoes --probe probe.wav ping-000.wav",
            "  omnibat echoes --probe probe.wav --channel 1 --json many-pings.wav"
        })
final class EchoesCommand implements Runnable {
    /** Clutter alone is seldom this salient, so the text shows little but true echoes. */
    private static final double CLEAR_SALIENCE = 3;

    @Parameters(
            arity = "1..*",
            paramLabel = "WAV",
            description = "Recordings from one device, of one ping or of many, or folders of them.")
    private List<Path> recordings;

    @Option(names = "--probe", required = true, paramLabel = "WAV", description = "What was played.")
    private Path probe;

    @Option(
            names = "--channel",
            paramLabel = "N",
            description = "The microphone's channel, from 0. Default: found by itself.")
    private @Nullable Integer channel;

    @Option(
            names = "--speaker-mic-distance",
            converter = Quantities.Length.class,
            paramLabel = "M",
            description = "From speaker to microphone, as 0.08 or 8cm. Default: ${DEFAULT-VALUE}.")
    private double speakerMicMetres = EchoOptions.DEFAULT.speakerMicMetres();

    @Option(
            names = "--temperature",
            paramLabel = "C",
            description = "Of the air, in degrees Celsius. Default: ${DEFAULT-VALUE}.")
    private double celsius = 20;

    @Mixin
    private Output output;

    /** Nothing is printed until the probe is heard: if it never is, that is one error and not many rejections. */
    private final List<HeardPing> waiting = new ArrayList<>();

    @Override
    public void run() {
        AirTemperature air = AirTemperature.stated(celsius);
        air.warning().ifPresent(doubt -> output.warn(doubt.text()));
        EchoOptions options = EchoOptions.of(air.celsius(), speakerMicMetres).withChannel(channel);
        List<String> warnings = new ArrayList<>();
        Listener listener = new Listener(ProbeFile.read(probe), options, warnings::add);
        List<Path> files = recordings.stream()
                .flatMap(path -> Listener.recordingsAt(path, probe).stream())
                .toList();
        try (Progress progress = new Progress("listening", files.size())) {
            for (Path file : files) {
                listener.listenTo(file, ping -> {
                    waiting.add(ping);
                    if (listener.hasHeardProbe()) {
                        progress.interruptWith(this::printWaiting);
                    }
                });
                progress.step();
            }
        }
        warnings.forEach(output::warn);
        if (!listener.hasHeardProbe()) {
            String first = files.get(0) + ": " + waiting.get(0).echoes().problem();
            throw new InputException(
                    listener.hasReadSound() ? probe + " was heard in none of the recordings; " + first : first);
        }
    }

    private void printWaiting() {
        waiting.forEach(ping -> output.result(() -> EchoesJson.of(ping.id(), ping.echoes()), () -> text(ping)));
        waiting.clear();
    }

    private static String text(HeardPing ping) {
        String id = Output.oneLine(ping.id());
        if (!ping.echoes().usable()) {
            return id + ": rejected: " + ping.echoes().problem();
        }
        List<Echo> all = ping.echoes().echoes();
        List<Echo> clear =
                all.stream().filter(echo -> echo.salience() >= CLEAR_SALIENCE).toList();
        StringBuilder text = new StringBuilder(String.format(
                Locale.ROOT, "%s: %d clear, %d faint (--json lists all)", id, clear.size(), all.size() - clear.size()));
        if (!clear.isEmpty()) {
            text.append("\n  range (m)  sigma (mm)  strength  salience");
        }
        for (Echo echo : clear) {
            text.append(String.format(
                    Locale.ROOT,
                    "\n  %9.3f  %10.1f  %8.2f  %8.1f",
                    echo.range(),
                    1000 * echo.sigma(),
                    echo.strength(),
                    echo.salience()));
        }
        return text.toString();
    }
}
