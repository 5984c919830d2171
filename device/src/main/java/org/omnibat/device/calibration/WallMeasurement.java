package org.omnibat.device.calibration;

import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.Stream;
import org.omnibat.config.Settings;
import org.omnibat.device.audio.Sonar;
import org.omnibat.device.pipeline.PipelineSetup;
import org.omnibat.dsp.Echo;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;
import org.omnibat.dsp.internal.calibration.Statistics;
import org.omnibat.dsp.internal.calibration.WallFit;

/** The part of calibration that faces a wall. It listens as mapping does, so that it corrects what mapping hears. */
final class WallMeasurement {
    /** Nearer together, a tape's error of 2 mm would be worth more than 2 °C. */
    static final double LEAST_APART_METRES = 0.5;

    private static final int PINGS = 5;

    /** The echo is looked for within the largest likely offset, and the share that 25 °C would make. */
    private static final double WINDOW_METRES = 0.1;

    private static final double WINDOW_SHARE = 0.04;

    /** In amplitude over the clutter; fewer than one peak of clutter in a thousand is as high. */
    private static final double LEAST_SALIENCE = 3;

    /** A wall's twin by way of the floor comes later and may be as strong, so the first of the strong echoes counts. */
    private static final double STRONG_SHARE = 0.5;

    /** A still device hears a wall at the same range within this. */
    private static final double SAME_RANGE_METRES = 0.004;

    private static final double SLOWEST = EchoOptions.speedOfSoundAt(-20);
    private static final double FASTEST = EchoOptions.speedOfSoundAt(55);

    private final Sonar sonar;
    private final Calibration device;
    private final Sound probe;
    private final EchoOptions plain;
    private final EchoOptions calibrated;

    WallMeasurement(Sonar sonar, Settings settings, Calibration device) {
        this.sonar = sonar;
        this.device = device;
        this.probe = Probe.of(settings, device).render(sonar.rate());
        this.plain = PipelineSetup.of(probe, settings.survey()).echoOptions();
        this.calibrated = device.applyTo(plain);
    }

    Ranging run(double metres) {
        WallFit.Reading wall = new WallFit.Reading(metres, steadyEcho(metres).delay());
        Optional<WallFit.Reading> first = Optional.ofNullable(device.ranging())
                .filter(earlier -> earlier.assumed(plain))
                .map(Ranging::firstWall)
                .filter(earlier -> Math.abs(earlier.metres() - metres) >= LEAST_APART_METRES);
        EchoOptions fitted =
                first.isPresent() ? WallFit.fit(calibrated, first.get(), wall) : WallFit.fit(calibrated, wall);
        if (first.isPresent() && (fitted.speedOfSound() < SLOWEST || fitted.speedOfSound() > FASTEST)) {
            throw new Failure(String.format(
                    Locale.ROOT,
                    "the walls at %.3f and %.3f m make sound travel at %.0f m/s, which no room's air does; measure"
                            + " both again",
                    first.get().metres(),
                    metres,
                    fitted.speedOfSound()));
        }
        return new Ranging(
                fitted.rangeOffsetMetres(),
                fitted.speedOfSound(),
                plain.speedOfSound(),
                first.isPresent() ? null : wall);
    }

    private Echo steadyEcho(double metres) {
        List<Echo> heard = Stream.generate(() -> echoNear(metres))
                .limit(PINGS)
                .flatMap(Optional::stream)
                .toList();
        if (heard.size() <= PINGS / 2) {
            throw new Failure("no clear echo comes from about " + metres
                    + " m; face a bare, hard wall, and give its distance in metres");
        }
        Echo typical = Statistics.median(heard, Echo::delay);
        if (heard.stream()
                        .filter(echo -> Math.abs(echo.range() - typical.range()) < SAME_RANGE_METRES)
                        .count()
                <= PINGS / 2) {
            throw new Failure("the wall's echo moves from ping to ping; keep the robot still, and step out of the way");
        }
        return typical;
    }

    private Optional<Echo> echoNear(double metres) {
        Sound recording = sonar.playAndWait(probe, Sonar.MAX_LATENCY_SECONDS).recording();
        // A new finder each time: one that remembered would learn that this unmoving echo is the robot's own.
        List<Echo> near = new EchoFinder(probe, calibrated.withRangeOffset(0))
                .listen(recording).echoes().stream()
                        .filter(echo -> Math.abs(echo.range() - metres) < WINDOW_METRES + WINDOW_SHARE * metres)
                        .filter(echo -> echo.salience() >= LEAST_SALIENCE)
                        .toList();
        double strongest = near.stream().mapToDouble(Echo::strength).max().orElse(0);
        return near.stream()
                .filter(echo -> echo.strength() >= STRONG_SHARE * strongest)
                .findFirst();
    }
}
