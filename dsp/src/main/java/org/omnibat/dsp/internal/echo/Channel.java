package org.omnibat.dsp.internal.echo;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.omnibat.dsp.internal.arrival.Arrival;
import org.omnibat.dsp.internal.arrival.Layout;
import org.omnibat.dsp.internal.arrival.Probe;
import org.omnibat.dsp.internal.signal.Analytic;
import org.omnibat.dsp.internal.signal.Fft;

/** One microphone, with what has been learnt of it. Its arrays are reused: each contrast overwrites the last. */
final class Channel {
    /** With this many samples in a cycle at the band's centre, one of them is near each crest. */
    private static final double SAMPLES_PER_CYCLE = 4.5;

    private final Probe probe;
    private final Layout layout;
    private final int oversampling;
    private final EchoSpectrum spectrum;
    private final float[] echoes;
    private final float[] filter;
    private final Analytic signal;
    private final float[] ratio;
    private @Nullable Equaliser equaliser;

    Channel(Probe probe, Layout layout) {
        this.probe = probe;
        this.layout = layout;
        oversampling = probe.rate() < SAMPLES_PER_CYCLE * probe.band().centre() ? 2 : 1;
        spectrum = new EchoSpectrum(layout);
        echoes = new float[layout.size()];
        filter = new float[layout.size()];
        ratio = new float[oversampling * layout.size()];
        signal = new Analytic(new float[2 * ratio.length]);
    }

    /** Learns from a ping, which must come before that ping is sharpened or whitened. */
    void learn(Arrival arrival) {
        if (spectrum.learn(arrival)) {
            equaliser = new Equaliser(probe, layout, spectrum, oversampling);
        }
    }

    Contrast sharpened(Arrival arrival, @Nullable OwnResponse ownResponse) {
        transform(arrival);
        if (ownResponse != null) {
            ownResponse.subtractFrom(echoes);
        }
        equaliser().sharpening(arrival, filter);
        return filtered(arrival);
    }

    Contrast whitened(Arrival arrival) {
        transform(arrival);
        equaliser().whitening(arrival, filter);
        return filtered(arrival);
    }

    private void transform(Arrival arrival) {
        System.arraycopy(arrival.response(), 0, echoes, 0, echoes.length);
        Fft.forward(echoes);
    }

    private Contrast filtered(Arrival arrival) {
        Fft.analytic(Fft.multiply(echoes, filter), signal);
        Response response = new Response(
                signal,
                probe.rate() * oversampling,
                layout.lead() * oversampling,
                equaliser().pulse());
        return new Contrast(response, Math.min(arrival.heard(), layout.reach()) / probe.rate(), ratio);
    }

    private Equaliser equaliser() {
        return Objects.requireNonNull(equaliser);
    }
}
