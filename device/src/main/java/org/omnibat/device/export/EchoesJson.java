package org.omnibat.device.export;

import org.omnibat.dsp.Echo;
import org.omnibat.dsp.PingEchoes;

/** A ping's echoes as JSON; docs/formats.md describes the fields. */
public final class EchoesJson {
    private EchoesJson() {}

    public static String of(String id, PingEchoes ping) {
        return Json.object(json -> fields(json, id, ping));
    }

    /** Puts the ping's fields, for a caller that has more to add. */
    public static Json fields(Json json, String id, PingEchoes ping) {
        return json.put("id", id)
                .put("usable", ping.usable())
                .put("problem", ping.problem())
                .putObjects("echoes", ping.echoes(), EchoesJson::echo);
    }

    private static void echo(Json json, Echo echo) {
        json.put("range", echo.range())
                .put("delay", echo.delay())
                .put("sigma", echo.sigma())
                .put("strength", echo.strength())
                .put("salience", echo.salience());
    }
}
