package org.omnibat.tools.cli;

import java.io.IOException;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.concurrent.Callable;
import java.util.logging.Level;
import java.util.logging.Logger;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import org.omnibat.config.SurveySettings;
import org.omnibat.device.DeviceException;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.audio.SoundCard;
import org.omnibat.device.export.EchoesJson;
import org.omnibat.device.export.Json;
import org.omnibat.device.listen.Keeper;
import org.omnibat.device.listen.Listening;
import org.omnibat.device.listen.Surfaces;
import org.omnibat.device.survey.Survey;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

@Command(
        name = "listen",
        description = "Ping with this computer's speaker and microphone, and show the echoes live, until Ctrl-C.",
        footer = {
            "%nExamples:",
            "  omnibat listen                  walk towards a wall, and see the range fall",
            "  omnibat listen --save kitchen   keep the pings, for omnibat map kitchen"
        })
final class ListenCommand implements Callable<Integer> {
    /** Held, because a logger that nothing refers to forgets its level. */
    private static final Logger DEVICE_LOG = Logger.getLogger("org.omnibat.device");

    @Spec
    private CommandSpec spec;

    @Option(names = "--save", paramLabel = "DIR", description = "Keep the pings as a survey, in a new or empty folder.")
    private @Nullable Path folder;

    @Option(names = "--pings", paramLabel = "N", description = "Stop after so many pings.")
    private @Nullable Integer mostPings;

    @Option(names = "--playback", paramLabel = "NAME", description = "Another speaker, by its name in omnibat doctor.")
    private String playback = "default";

    @Option(names = "--capture", paramLabel = "NAME", description = "Another microphone, likewise.")
    private String capture = "default";

    @Option(
            names = "--speaker-mic-distance",
            converter = Quantities.Length.class,
            paramLabel = "M",
            description = "From speaker to microphone, as 0.2 or 20cm. Default: ${DEFAULT-VALUE}.")
    private double speakerMicMetres = SurveySettings.DEFAULTS.speakerMicDistanceMetres();

    @Option(names = "--temperature", paramLabel = "C", description = "Of the air, in degrees Celsius. Default: 20.")
    private @Nullable Double celsius;

    @Mixin
    private Output output;

    private final Waterfall waterfall = new Waterfall();
    private int pings;

    @Override
    public Integer call() throws IOException {
        SurveySettings settings = settings();
        Keeper keeper = folder == null ? null : new Keeper(folder);
        DEVICE_LOG.setLevel(Level.WARNING);
        Thread interrupt = new Thread(this::endAtOnce, "omnibat-stop");
        Runtime.getRuntime().addShutdownHook(interrupt);
        try (SoundCard card =
                SoundCard.open(playback, capture, Settings.defaults().audio().rateHz())) {
            listen(card, settings, keeper);
        } catch (DeviceException trouble) {
            // The sound card's messages name the service's settings, which are options here.
            throw new DeviceException(
                    String.valueOf(trouble.getMessage()).replaceAll("audio\\.(playback|capture)", "--$1"), trouble);
        } finally {
            Runtime.getRuntime().removeShutdownHook(interrupt);
        }
        sayGoodbye();
        return 0;
    }

    private void listen(Sonar sonar, SurveySettings settings, @Nullable Keeper keeper) throws IOException {
        say("Finding a level, quietly at first. Take off any headphones. Ctrl-C stops.");
        Listening listening = Listening.start(sonar, settings, output::warn);
        if (keeper != null) {
            keeper.begin(listening.probe(), settings);
        }
        int most = mostPings != null ? mostPings : keeper != null ? Survey.MAX_PINGS : Integer.MAX_VALUE;
        for (int ping = 0; ping < most; ping++) {
            report(listening.next(), keeper);
        }
    }

    /** A ping is saved and printed wholly or not at all, whenever Ctrl-C comes. */
    private synchronized void report(Listening.Heard heard, @Nullable Keeper keeper) throws IOException {
        if (keeper != null) {
            keeper.keep(heard);
        }
        pings++;
        output.result(() -> json(heard), () -> waterfall.next(heard.echoes()));
    }

    private static String json(Listening.Heard heard) {
        double[] nearest = Surfaces.nearest(heard.echoes()).stream()
                .mapToDouble(Double::doubleValue)
                .toArray();
        return Json.object(
                json -> EchoesJson.fields(json, heard.id(), heard.echoes()).putNumbers("nearest", nearest));
    }

    /** Ctrl-C is the usual way to end, so it is no failure. */
    private synchronized void endAtOnce() {
        sayGoodbye();
        Runtime.getRuntime().halt(0);
    }

    private synchronized void sayGoodbye() {
        if (folder != null && pings > 0) {
            say("Saved " + pings + (pings == 1 ? " ping" : " pings") + ". To map them: omnibat map " + folder);
        }
    }

    private SurveySettings settings() {
        if (mostPings != null && (mostPings < 1 || mostPings > Survey.MAX_PINGS)) {
            throw new InputException("--pings must be from 1 to " + Survey.MAX_PINGS + ", not " + mostPings);
        }
        // Read as settings are, so that the limits are the same and the saved survey opens.
        String toml = "speaker_mic_distance_m = " + speakerMicMetres
                + (celsius == null ? "" : "\ntemperature_c = " + celsius);
        return Settings.parse(toml, "listen's options").survey();
    }

    private void say(String line) {
        PrintWriter err = spec.commandLine().getErr();
        err.println(Output.oneLine(line));
        err.flush();
    }
}
