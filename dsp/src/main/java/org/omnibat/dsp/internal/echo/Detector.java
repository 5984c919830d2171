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

/** Finds the echoes in impulse responses, and learns from each how this device's echoes sound. */
public final class Detector {
    private final Probe probe;
    private final Layout layout;
    private final Ranging ranging;
    private final @Nullable OwnResponse ownResponse;
    private final Map<Integer, Channel> channels = new HashMap<>();
    private final Texture texture = new Texture();

    public Detector(Probe probe, Layout layout, EchoOptions options) {
        this.probe = probe;
        this.layout = layout;
        this.ranging = new Ranging(options);
        Sound calibrated = options.deviceResponse();
        this.ownResponse = calibrated == null ? null : new OwnResponse(calibrated, probe, layout);
    }

    /**
     * The echoes of one ping. The first arrival is the main channel's. The others help only with smeared echoes: sharp ones
     * reach each microphone at a time of their own.
     */
    public PingEchoes detect(List<Arrival> arrivals) {
        Arrival main = arrivals.get(0);
        channelOf(main).learn(main);
        Contrast sharp = channelOf(main).sharpened(main, ownResponse);
        Texture.Kind kind = texture.learn(sharp);
        if (kind != Texture.Kind.SMEARED) {
            return echoes(new Pursuit(sharp, kind == Texture.Kind.COHERENT).peaks(), sharp);
        }
        arrivals.subList(1, arrivals.size()).forEach(other -> channelOf(other).learn(other));
        List<Contrast> whitened =
                arrivals.stream().map(each -> channelOf(each).whitened(each)).toList();
        return echoes(new Clusters(whitened).peaks(), whitened.get(0));
    }

    private PingEchoes echoes(List<Peak> peaks, Contrast contrast) {
        return new PingEchoes(ranging.echoes(peaks), ranging.profile(contrast), null);
    }

    private Channel channelOf(Arrival arrival) {
        return channels.computeIfAbsent(arrival.channel(), index -> new Channel(probe, layout));
    }
}
