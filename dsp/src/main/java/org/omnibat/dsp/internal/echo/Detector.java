package org.omnibat.dsp.internal.echo;

import java.util.ArrayList;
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
    private final Map<Integer, Equaliser> equalisers = new HashMap<>();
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
        Equaliser equaliser = learnFrom(main);
        Contrast contrast = contrast(equaliser.sharpen(main, withoutOwnResponse(main)), main);
        Texture.Kind kind = texture.learn(contrast);
        List<Peak> peaks = kind == Texture.Kind.SMEARED
                ? clusters(equaliser, channels)
                : new Pursuit(contrast, kind == Texture.Kind.COHERENT).peaks();
        return new PingEchoes(ranging.echoes(peaks), ranging.profile(contrast), null);
    }

    private List<Peak> clusters(Equaliser mainEqualiser, List<Arrival> channels) {
        List<Contrast> whitened = new ArrayList<>();
        for (Arrival channel : channels) {
            Equaliser equaliser = whitened.isEmpty() ? mainEqualiser : learnFrom(channel);
            whitened.add(contrast(equaliser.whiten(channel), channel));
        }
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

    private Equaliser learnFrom(Arrival arrival) {
        EchoSpectrum spectrum = spectra.computeIfAbsent(arrival.channel(), channel -> new EchoSpectrum(layout));
        if (spectrum.learn(arrival)) {
            equalisers.remove(arrival.channel());
        }
        return equalisers.computeIfAbsent(arrival.channel(), channel -> new Equaliser(probe, layout, spectrum));
    }
}
