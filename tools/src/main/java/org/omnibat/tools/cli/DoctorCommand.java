package org.omnibat.tools.cli;

import java.util.List;
import java.util.concurrent.Callable;
import org.omnibat.config.InputException;
import org.omnibat.device.DeviceException;
import org.omnibat.tools.doctor.Checkup;
import org.omnibat.tools.doctor.Doctor;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

@Command(
        name = "doctor",
        description =
                "List the sound devices, check the settings, permissions, pins and a test ping, and say what to mend.",
        footer = {
            "%nExamples:",
            "  omnibat doctor                        check this machine's set-up",
            "  omnibat doctor --config omnibat.toml  check other settings"
        })
final class DoctorCommand implements Callable<Integer> {
    @Mixin
    private SettingsOption config;

    @Mixin
    private Output output;

    @Override
    public Integer call() {
        String source = config.file().map(String::valueOf).orElse("the defaults");
        Checkup checkup = Progress.during("checking", () -> new Doctor().examine(source, config::read));
        output.result(checkup::toJson, checkup::toText);
        List<String> ailing = checkup.subjectsToMend();
        if (ailing.isEmpty()) {
            return 0;
        }
        String message = "to mend: " + String.join(", ", ailing);
        throw ailing.contains(Doctor.SETTINGS) ? new InputException(message) : new DeviceException(message);
    }
}
