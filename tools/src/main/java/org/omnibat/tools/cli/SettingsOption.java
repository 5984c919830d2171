package org.omnibat.tools.cli;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.omnibat.config.InputException;
import org.omnibat.config.Settings;
import picocli.CommandLine.Option;

/** The {@code --config} option of the commands that use the device as the service would. */
final class SettingsOption {
    @Option(
            names = "--config",
            paramLabel = "FILE",
            description = "The settings. Default: /etc/omnibat/omnibat.toml if it is there.")
    private @Nullable Path given;

    Optional<Path> file() {
        return Optional.ofNullable(given)
                .or(() -> Optional.of(Settings.INSTALLED_FILE).filter(Files::exists));
    }

    Settings read() {
        return file().map(SettingsOption::read).orElseGet(Settings::defaults);
    }

    private static Settings read(Path file) {
        if (file.equals(Settings.INSTALLED_FILE) && Files.exists(file) && !Files.isReadable(file)) {
            throw new InputException(
                    file + " is for the service's eyes only; put `sudo -u omnibat` before this command");
        }
        return Settings.read(file);
    }
}
