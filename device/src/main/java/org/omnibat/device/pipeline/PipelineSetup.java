package org.omnibat.device.pipeline;

import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;
import org.omnibat.config.SurveySettings;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Warning;

/**
 * All that a {@link Pipeline} is told before its first ping.
 *
 * @param warnings what is known to be wrong with the input already, which every map then carries
 */
public record PipelineSetup(Sound probe, EchoOptions echoOptions, MapperOptions mapperOptions, List<Warning> warnings) {
    public PipelineSetup {
        warnings = List.copyOf(warnings);
    }

    public PipelineSetup(Sound probe, EchoOptions echoOptions, MapperOptions mapperOptions) {
        this(probe, echoOptions, mapperOptions, List.of());
    }

    /** For a device that has not been calibrated. */
    public static PipelineSetup of(Sound probe, SurveySettings settings) {
        SurveySettings.Mount mount = settings.mount();
        AirTemperature air = AirTemperature.of(settings);
        return new PipelineSetup(
                probe,
                EchoOptions.of(air.celsius(), settings.speakerMicDistanceMetres())
                        .withChannel(settings.channel()),
                new MapperOptions(settings.dimension(), settings.rightAngles())
                        .withMountOffset(mount == null ? null : new Vector3(mount.aheadMetres(), mount.leftMetres(), 0))
                        .withTemperatureMeasured(air.measured()),
                air.warning().stream().toList());
    }

    public PipelineSetup calibratedBy(UnaryOperator<EchoOptions> calibration) {
        EchoOptions calibrated = calibration.apply(echoOptions);
        boolean measured =
                mapperOptions.temperatureMeasured() || calibrated.speedOfSound() != echoOptions.speedOfSound();
        return new PipelineSetup(probe, calibrated, mapperOptions.withTemperatureMeasured(measured), warnings);
    }

    /** The same, with these warnings after its own. */
    public PipelineSetup withWarnings(List<Warning> more) {
        return new PipelineSetup(
                probe,
                echoOptions,
                mapperOptions,
                Stream.concat(warnings.stream(), more.stream()).toList());
    }
}
