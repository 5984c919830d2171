package org.omnibat.device.calibration;

import org.jspecify.annotations.Nullable;
import org.omnibat.config.Settings;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.Sweep;

/** What is played: the settings' sweep, narrowed to the calibrated band, at the chosen or else the calibrated level. */
public record Probe(Sweep sweep, double level) {
    public static Probe of(Settings settings, @Nullable Calibration calibration) {
        Settings.Probe chosen = settings.probe();
        Sweep sweep = new Sweep(
                Sweep.Shape.valueOf(chosen.shape().name()), chosen.lowHz(), chosen.highHz(), chosen.seconds());
        if (calibration == null) {
            return new Probe(sweep, settings.audio().level());
        }
        Double level = settings.audio().chosenLevel();
        return new Probe(calibration.narrow(sweep), level == null ? calibration.level() : level);
    }

    public Sound render(double rate) {
        return sweep.render(rate, level);
    }
}
