package org.omnibat.dsp.internal.echo;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.Layout;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Fft;

/** Finds the echoes in impulse responses, and learns from each how this device's echoes sound. */
public final class Detector {
    private final Probe probe;
    private final Layout layout;
    private final Ranging ranging;
    private final @Nullable OwnResponse ownResponse;
    private final Map<Integer, EchoSpectrum> spectra = new HashMap<>();
    private final Texture texture = new Texture();

    public Detector(Probe probe, EchoOptions options) {
        this.probe = probe;
        this.layout = Layout.of(probe);
        this.ranging = new Ranging(options);
        Sound calibrated = options.deviceResponse();
        this.ownResponse = calibrated == null ? null : new OwnResponse(calibrated, probe, layout);
    }

    /**
     * The echoes of one ping. The first channel is the main one. The others help only with smeared echoes: sharp ones
     * reach each microphone at a time of their own.
     */
    public PingEchoes detect(List<Arrival> channels) {
        Arrival main = channels.get(0);
        spectrumOf(main).learn(main);
        Contrast contrast = contrast(equaliser(main).sharpen(main, withoutOwnResponse(main)), main);
        Texture.Kind kind = texture.learn(contrast);
        List<Peak> peaks = kind == Texture.Kind.SMEARED
                ? clusters(channels)
                : new Pursuit(contrast, kind == Texture.Kind.COHERENT).peaks();
        return new PingEchoes(ranging.echoes(peaks), ranging.profile(contrast), null);
    }

    private List<Peak> clusters(List<Arrival> channels) {
        channels.subList(1, channels.size()).forEach(other -> spectrumOf(other).learn(other));
        List<Contrast> whitened = channels.stream()
                .map(channel -> contrast(
                        equaliser(channel)
                                .whiten(channel, Fft.forward(channel.response().clone())),
                        channel))
                .toList();
        return new Clusters(whitened).peaks();
    }

    private float[] withoutOwnResponse(Arrival arrival) {
        float[] spectrum = Fft.forward(arrival.response().clone());
        if (ownResponse != null) {
            ownResponse.subtractFrom(spectrum);
        }
        return spectrum;
    }

    private Contrast contrast(Response response, Arrival arrival) {
        return Contrast.of(response, Math.min(arrival.heard(), layout.reach()) / probe.rate());
    }

    private Equaliser equaliser(Arrival arrival) {
        return new Equaliser(probe, layout, spectrumOf(arrival));
    }

    private EchoSpectrum spectrumOf(Arrival arrival) {
        return spectra.computeIfAbsent(arrival.channel(), channel -> new EchoSpectrum(layout));
    }
}
