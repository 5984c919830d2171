package org.omnibat.device.service;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.omnibat.device.mapfile.SavedMap;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Warning;

/**
 * A saved map that is fit to locate in or go on with. Its path is thinned.
 *
 * @param survey the id of the survey that made it; null for the map that the settings name
 */
record ChosenMap(String name, @Nullable String survey, SavedMap saved, List<Warning> warnings) {
    /** A file that is missing or unfit is an {@link InputException}. */
    static ChosenMap read(Path file, @Nullable String survey) {
        List<String> warnings = new ArrayList<>();
        return checked(file, survey, SavedMap.read(file, warnings::add), warnings);
    }

    static ChosenMap of(Path survey, RoomMap map, Map<String, String> roomNames) {
        return checked(survey, String.valueOf(survey.getFileName()), new SavedMap(map, roomNames), new ArrayList<>());
    }

    private static ChosenMap checked(Path source, @Nullable String survey, SavedMap saved, List<String> warnings) {
        saved.checkForRelying(survey == null ? source.toString() : survey, warnings::add);
        return new ChosenMap(
                survey == null ? String.valueOf(source.getFileName()) : survey,
                survey,
                new SavedMap(PathThinning.thin(saved.map(), LiveMap.MOST_THINNED_PINGS), saved.roomNames()),
                warnings.stream().map(text -> new Warning("saved-map", text)).toList());
    }

    ChosenMap withNames(Map<String, String> roomNames) {
        return new ChosenMap(name, survey, new SavedMap(saved.map(), roomNames), warnings);
    }
}
