package org.omnibat.device.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.omnibat.device.export.Maps.at;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.omnibat.device.pipeline.Echogram.Column;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.PredictedEcho;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Status;
import org.omnibat.slam.Vector3;
import org.omnibat.slam.Wall;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;
import org.xml.sax.InputSource;

class PicturesTest {
    @Test
    void aPlanGivesEachWallsLengthAndTheFloorsArea() throws Exception {
        List<String> texts = texts(MapPicture.svg(Maps.map(Status.UNIQUE, 2, Maps.walls(Maps.lShape()), Maps.lPath())));

        assertEquals(
                List.of("6.00 m", "3.00 m", "3.00 m", "2.00 m", "3.00 m", "5.00 m"),
                texts.stream().filter(text -> text.endsWith(".00 m")).toList());
        assertTrue(
                texts.containsAll(List.of("unique", "6 walls, 45 waypoints, floor 24.0 m²", "w0")), texts.toString());
    }

    @Test
    void aWallWithAnOpenEndIsAtLeastThatLong() throws Exception {
        List<Wall> three = Maps.walls(Maps.lShape()).subList(0, 3);

        List<String> texts = texts(MapPicture.svg(Maps.map(Status.PARTIAL, 2, three, Maps.lPath())));

        assertTrue(
                texts.containsAll(List.of("at least 6.00 m", "3.00 m", "at least 3.00 m", "3 walls, 45 waypoints")),
                texts.toString());
    }

    @Test
    void aFlatsPlanSaysWhatItsTextSays() throws Exception {
        RoomMap flat = new Flat(0.6, Maps.at(4e5, -5e6)).map(Status.PARTIAL);

        List<String> texts = texts(MapPicture.svg(flat, Flat.NAMES));

        assertTrue(
                texts.containsAll(List.of(
                        "Kitchen",
                        "3.44 × 2.80 m",
                        "9.6 m²",
                        "Room r5",
                        "about 3.4 × 2.9 m",
                        "doorway",
                        "obstacle",
                        "tentative wall or outline")),
                texts.toString());
        assertTrue(texts.stream().anyMatch(text -> text.startsWith("Warning (odometry-frozen): The position stood")));
        List<String> figures = texts.stream()
                .filter(text -> text.matches("(\\d.*±|at least).*"))
                .toList();
        assertTrue(
                figures.containsAll(List.of("4.620 m ±16 mm", "9.63 m² ±0.11 m²", "at least 3.42 m")),
                figures.toString());
        figures.forEach(figure -> assertTrue(MapText.of(flat).contains(figure), figure));
    }

    @Test
    void aPlanIsTurnedSquareToThePage() throws Exception {
        String square = MapPicture.svg(Flat.SQUARE.map(Status.PARTIAL));
        String turned = MapPicture.svg(new Flat(-0.6, Maps.at(3, 4)).map(Status.PARTIAL));

        assertEquals(
                elements(square, "polygon").get(0).getAttribute("points"),
                elements(turned, "polygon").get(0).getAttribute("points"));
    }

    @Test
    void aLabelStandsInsideItsRoomAndAlongACorridor() {
        List<Vector3> u = List.of(
                at(0, 0), at(900, 0), at(900, 900), at(700, 900), at(700, 200), at(200, 200), at(200, 900), at(0, 900));
        Vector3 place = LabelPlace.in(u, 100, 50).centre();

        assertTrue(place.y() < 175 || Math.abs(place.x() - 450) > 300, place.toString());
        assertTrue(LabelPlace.in(List.of(at(0, 0), at(60, 0), at(60, 500), at(0, 500)), 100, 50)
                .upright());
    }

    @Test
    void aSolidRoomShowsItsHeightToo() throws Exception {
        assertTrue(texts(MapPicture.svg(Maps.box())).containsAll(List.of("4.00 m", "3.00 m", "2.50 m")));
    }

    @Test
    void namesStayText() throws Exception {
        String name = "<b a=\"1\">R&D</b>";

        assertTrue(texts(MapPicture.svg(Flat.SQUARE.map(Status.UNIQUE), Map.of("r0", name)))
                .contains(name));
        assertEquals(
                List.of(name + " "),
                texts(new Svg(10, 10, name).text(0, 0, name + "\7", "id", name).toString()));
    }

    @Test
    void aRightPredictionLiesOnTheDarkTrack() throws Exception {
        List<Column> columns = IntStream.range(0, 20)
                .mapToObj(i -> {
                    float[] salience = new float[600];
                    salience[100 + 10 * i] = 20;
                    return new Column(i, "p" + i, new PingEchoes(List.of(), new EchoProfile(0.01, salience), null));
                })
                .toList();

        String svg = new EchogramPicture(columns, i -> List.of(new PredictedEcho(1.005 + 0.1 * i, 1))).draw();

        Element image = elements(svg, "image").get(0);
        byte[] png = Base64.getDecoder().decode(image.getAttribute("href").split(",", 2)[1]);
        var pixels = ImageIO.read(new ByteArrayInputStream(png)).getRaster();
        String[] marks =
                elements(svg, "path").get(1).getAttribute("d").substring(1).split("M", -1);
        assertEquals(20, marks.length);
        for (String mark : marks) {
            String[] place = mark.split("[ h]", -1);
            int x = (int) (Double.parseDouble(place[0]) - Double.parseDouble(image.getAttribute("x")));
            int y = (int) (Double.parseDouble(place[1]) - Double.parseDouble(image.getAttribute("y")));
            assertEquals(List.of(0, 255), List.of(pixels.getSample(x, y, 0), pixels.getSample(x, y + 8, 0)));
        }
    }

    private static List<String> texts(String svg) throws Exception {
        return elements(svg, "text").stream().map(Element::getTextContent).toList();
    }

    private static List<Element> elements(String svg, String name) throws Exception {
        NodeList nodes = DocumentBuilderFactory.newInstance()
                .newDocumentBuilder()
                .parse(new InputSource(new StringReader(svg)))
                .getElementsByTagName(name);
        return IntStream.range(0, nodes.getLength())
                .mapToObj(i -> (Element) nodes.item(i))
                .toList();
    }
}
