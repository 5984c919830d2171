package org.omnibat.device.survey;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import org.omnibat.config.InputException;
import org.omnibat.device.wav.SoundFile;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;

/** Finds the echoes of every ping in recordings of any length, without mapping them. */
public final class Listener {
    private final EchoFinder finder;
    private final PingSplitter splitter;
    private boolean soundRead;
    private boolean probeHeard;

    public record HeardPing(String id, PingEchoes echoes) {}

    public Listener(ProbeFile probe, EchoOptions options, Consumer<String> warnings) {
        this.finder = probe.finder(options);
        this.splitter = new PingSplitter(probe, options, warnings);
    }

    /** A file itself; or the recordings in a folder, in a survey's order and without the probe. */
    public static List<Path> recordingsAt(Path path, Path probe) {
        if (!Files.exists(path)) {
            throw new InputException(path + ": no such file");
        }
        if (!Files.isDirectory(path)) {
            return List.of(path);
        }
        List<Path> files = new SurveyFolder(path)
                .recordings().values().stream()
                        .filter(file -> !file.toAbsolutePath()
                                .normalize()
                                .equals(probe.toAbsolutePath().normalize()))
                        .toList();
        if (files.isEmpty()) {
            throw new InputException(path + ": this folder holds no recordings; give WAV or FLAC files");
        }
        return files;
    }

    /** Hands over at least one ping, which is rejected if the file holds none. */
    public void listenTo(Path file, Consumer<HeardPing> pings) {
        if (isLong(file)) {
            try (PingSounds sounds = new PingSounds()) {
                for (RecordedPing ping : splitter.pingsIn(file)) {
                    PingEchoes echoes = sounds.hear(
                            ping,
                            sound -> noted(sound, List.of(finder.listen(sound))).get(0),
                            PingEchoes::rejected);
                    pings.accept(new HeardPing(ping.id(), echoes));
                }
            }
            return;
        }
        String name = Names.withoutSuffix(String.valueOf(file.getFileName()));
        try (PingSounds sounds = new PingSounds()) {
            List<PingEchoes> all = sounds.hear(
                    new RecordedPing(name, file, null, null),
                    sound -> noted(sound, finder.listenToAll(sound)),
                    cause -> List.of(PingEchoes.rejected(cause)));
            for (int i = 0; i < all.size(); i++) {
                pings.accept(new HeardPing(all.size() > 1 ? Names.numbered(name, i) : name, all.get(i)));
            }
        }
    }

    /** Whether any file so far could be read. */
    public boolean hasReadSound() {
        return soundRead;
    }

    /** Whether any file so far held the probe, even in a ping that cannot be used. */
    public boolean hasHeardProbe() {
        return probeHeard;
    }

    private List<PingEchoes> noted(Sound sound, List<PingEchoes> pings) {
        soundRead = true;
        probeHeard = probeHeard
                || pings.stream().anyMatch(PingEchoes::usable)
                || finder.directSoundSeconds(sound).isPresent();
        return pings;
    }

    private static boolean isLong(Path path) {
        try (SoundFile file = SoundFile.open(path)) {
            return file.frames().orElse(Long.MAX_VALUE) > file.longestStretch();
        } catch (InputException unreadable) {
            return false;
        }
    }
}
