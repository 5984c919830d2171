package org.omnibat.tools.evaluate;

import static org.omnibat.tools.evaluate.Markdown.millimetres;
import static org.omnibat.tools.evaluate.Markdown.percent;

import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.function.ToIntFunction;
import java.util.stream.Stream;
import org.omnibat.device.export.Json;
import org.omnibat.slam.Measurement;
import org.omnibat.tools.evaluate.HomeScore.RoomMatch;

/** The figures of a group of homes. A share of nothing is NaN. */
record HomeTally(String name, List<Trial> trials) {
    static final List<String> ROOM_HEADINGS = List.of(
            "Home",
            "Surveys",
            "Rooms outlined",
            "Closed",
            "Size error",
            "Sizes within 2σ",
            "Path error",
            "False claims");
    static final List<String> DETAIL_HEADINGS = List.of(
            "Home",
            "Walls found",
            "Walls real",
            "Doorways",
            "False doorways",
            "Obstacles real",
            "Floor free",
            "Wrongly free");

    /** The path error is the one that this share of the surveys keep, so that lost tours count. */
    private static final double PATH_QUANTILE = 0.75;

    List<Object> roomCells() {
        return List.of(
                name,
                trials.size(),
                sum(HomeScore::outlined) + " of " + sum(HomeScore::toured),
                sum(HomeScore::closed),
                millimetres(sizeError()),
                percent(sizesWithinTwoSigmas()),
                millimetres(pathError()),
                falseClaims());
    }

    List<Object> detailCells() {
        GridScore grid = grid();
        return List.of(
                name,
                percent(mean(HomeScore::wallsFound)),
                percent(mean(HomeScore::wallsReal)),
                sum(score -> score.doorways().found()) + " of "
                        + sum(score -> score.doorways().driven()),
                sum(score -> score.doorways().invented()),
                percent(obstaclesReal()),
                percent(grid.found() / grid.floor()),
                Markdown.figure("%.1f%%", 100 * grid.wrong() / grid.free()));
    }

    void figures(Json json) {
        GridScore grid = grid();
        json.put("surveys", trials.size())
                .put("toured_rooms", sum(HomeScore::toured))
                .put("outlined_rooms", sum(HomeScore::outlined))
                .put("closed_rooms", sum(HomeScore::closed))
                .put("median_size_error", sizeError())
                .put("sizes_within_two_sigmas", sizesWithinTwoSigmas())
                .put("upper_quartile_path_error", pathError())
                .put("false_claims", falseClaims())
                .put("walls_found", mean(HomeScore::wallsFound))
                .put("walls_real", mean(HomeScore::wallsReal))
                .put("driven_doorways", sum(score -> score.doorways().driven()))
                .put("found_doorways", sum(score -> score.doorways().found()))
                .put("false_doorways", sum(score -> score.doorways().invented()))
                .put("obstacles_real", obstaclesReal())
                .put("floor_free", grid.found() / grid.floor())
                .put("wrongly_free", grid.wrong() / grid.free());
    }

    private long falseClaims() {
        return scores().filter(HomeScore::isFalseClaim).count();
    }

    private double sizeError() {
        return Quantile.of(rooms().flatMap(RoomMatch::sizeErrors).mapToDouble(Measurement::value), 0.5);
    }

    /** Only a closed room claims that its size is right. */
    private double sizesWithinTwoSigmas() {
        return rooms().filter(match -> match.room().closed())
                .flatMap(RoomMatch::sizeErrors)
                .mapToInt(error -> error.value() <= 2 * error.sigma() ? 1 : 0)
                .average()
                .orElse(Double.NaN);
    }

    private double pathError() {
        return Quantile.of(scores().mapToDouble(HomeScore::pathErrorMetres), PATH_QUANTILE);
    }

    private double obstaclesReal() {
        return scores().mapToDouble(HomeScore::obstaclesReal).sum() / sum(HomeScore::obstacles);
    }

    private GridScore grid() {
        return trials.stream().map(Trial::grid).reduce(GridScore.NONE, GridScore::plus);
    }

    private int sum(ToIntFunction<HomeScore> count) {
        return scores().mapToInt(count).sum();
    }

    private double mean(ToDoubleFunction<HomeScore> figure) {
        return scores().mapToDouble(figure).average().orElse(Double.NaN);
    }

    private Stream<RoomMatch> rooms() {
        return scores().flatMap(score -> score.rooms().stream());
    }

    private Stream<HomeScore> scores() {
        return trials.stream().flatMap(trial -> Stream.ofNullable(trial.home()));
    }
}
