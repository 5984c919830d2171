package org.omnibat.device.pipeline;

import java.util.function.UnaryOperator;
import org.omnibat.config.SurveySettings;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Vector3;

/** All that a {@link Pipeline} is told before its first ping. */
public record PipelineSetup(Sound probe, EchoOptions echoOptions, MapperOptions mapperOptions) {
    /** For a device that has not been calibrated. */
    public static PipelineSetup of(Sound probe, SurveySettings settings) {
        SurveySettings.Mount mount = settings.mount();
        return new PipelineSetup(
                probe,
                EchoOptions.of(settings.temperatureCelsius(), settings.speakerMicDistanceMetres())
                        .withChannel(settings.channel()),
                new MapperOptions(settings.dimension(), settings.rightAngles())
                        .withMountOffset(mount == null ? null : new Vector3(mount.aheadMetres(), mount.leftMetres(), 0))
                        .withTemperatureMeasured(settings.temperatureStated()));
    }

    public PipelineSetup calibratedBy(UnaryOperator<EchoOptions> calibration) {
        return new PipelineSetup(probe, calibration.apply(echoOptions), mapperOptions);
    }
}
