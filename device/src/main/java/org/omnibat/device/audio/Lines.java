package org.omnibat.device.audio;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.DataLine;
import javax.sound.sampled.Line;
import javax.sound.sampled.LineUnavailableException;
import javax.sound.sampled.Mixer;
import javax.sound.sampled.SourceDataLine;
import javax.sound.sampled.TargetDataLine;
import org.omnibat.device.DeviceException;

/** A playback line and a capture line, open at one rate in the best formats that the devices take. */
record Lines(SourceDataLine playback, TargetDataLine capture) implements AutoCloseable {
    /** Outlasts a garbage collection on a small board. All of it adds to the latency. */
    private static final double PLAYBACK_BUFFER_SECONDS = 0.2;

    /** A long capture buffer adds no latency. */
    private static final double CAPTURE_BUFFER_SECONDS = 0.5;

    /** Deepest first: an I2S microphone is so quiet that 16 bits would round its echoes away. */
    private static final List<Integer> BITS = List.of(32, 24, 16);

    private interface Opening<L extends DataLine> {
        void open(L line, AudioFormat format) throws LineUnavailableException;
    }

    /** A card behind ALSA's plug layer takes the first format; a device that does not convert may need a later one. */
    static Lines open(AudioDevices.Entry speaker, AudioDevices.Entry microphone, int preferredRate) {
        String problem = refusal(Side.PLAYBACK, speaker);
        for (int rate : IntStream.of(preferredRate, 48_000, 44_100, 96_000, 88_200)
                .distinct()
                .toArray()) {
            Optional<SourceDataLine> playback = openPlayback(speaker.mixer(), rate);
            if (playback.isPresent()) {
                Optional<TargetDataLine> capture = openCapture(microphone.mixer(), rate);
                if (capture.isPresent()) {
                    return new Lines(playback.get(), capture.get());
                }
                playback.get().close();
                problem = refusal(Side.CAPTURE, microphone);
            }
        }
        throw new DeviceException(problem);
    }

    private static String refusal(Side side, AudioDevices.Entry entry) {
        return "the sound device \"" + entry.device().name() + "\" cannot be opened for " + side.key()
                + "; stop the program that holds it (the omnibat service?), or set audio." + side.key()
                + " to another name from omnibat doctor";
    }

    double rate() {
        return playback.getFormat().getSampleRate();
    }

    @Override
    public void close() {
        playback.close();
        capture.close();
    }

    private static Optional<SourceDataLine> openPlayback(Mixer mixer, int rate) {
        Opening<SourceDataLine> opening = (line, format) -> line.open(format, bytes(format, PLAYBACK_BUFFER_SECONDS));
        return openFirst(mixer, SourceDataLine.class, formats(rate, List.of(1, 2)), opening);
    }

    /** Stereo comes first, because the microphone may be on either channel. */
    private static Optional<TargetDataLine> openCapture(Mixer mixer, int rate) {
        Opening<TargetDataLine> opening = (line, format) -> line.open(format, bytes(format, CAPTURE_BUFFER_SECONDS));
        return openFirst(mixer, TargetDataLine.class, formats(rate, List.of(2, 1)), opening);
    }

    private static List<AudioFormat> formats(int rate, List<Integer> channelCounts) {
        return channelCounts.stream()
                .flatMap(channels -> BITS.stream().map(bits -> new AudioFormat(rate, bits, channels, true, false)))
                .toList();
    }

    private static <L extends DataLine> Optional<L> openFirst(
            Mixer mixer, Class<L> kind, List<AudioFormat> formats, Opening<L> opening) {
        return formats.stream()
                .map(format -> tryToOpen(mixer, kind, format, opening))
                .filter(Optional::isPresent)
                .findFirst()
                .orElse(Optional.empty());
    }

    /** Only opening tells: the formats that Java Sound lists are the hardware's, and ALSA converts to more. */
    private static <L extends DataLine> Optional<L> tryToOpen(
            Mixer mixer, Class<L> kind, AudioFormat format, Opening<L> opening) {
        try {
            L line = kind.cast(mixer.getLine(new Line.Info(kind)));
            opening.open(line, format);
            return Optional.of(line);
        } catch (LineUnavailableException | IllegalArgumentException refused) {
            return Optional.empty();
        }
    }

    private static int bytes(AudioFormat format, double seconds) {
        return format.getFrameSize() * (int) (seconds * format.getSampleRate());
    }
}
