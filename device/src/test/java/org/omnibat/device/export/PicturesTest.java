package org.omnibat.device.export;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.ByteArrayInputStream;
import java.io.StringReader;
import java.util.Base64;
import java.util.List;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import javax.xml.parsers.DocumentBuilderFactory;
import org.junit.jupiter.api.Test;
import org.omnibat.device.pipeline.Echogram.Column;
import org.omnibat.dsp.EchoProfile;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.slam.PredictedEcho;
import org.omnibat.slam.Status;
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
                texts.stream().filter(text -> text.endsWith(" m")).toList());
        assertTrue(
                texts.containsAll(List.of("unique", "6 walls, 45 waypoints, floor 24.0 m²", "w0 ±2.0 mm")),
                texts.toString());
    }

    @Test
    void aWallWithAnOpenEndIsAtLeastThatLong() throws Exception {
        List<Wall> three = Maps.walls(Maps.lShape()).subList(0, 3);

        List<String> texts = texts(MapPicture.svg(Maps.map(Status.PARTIAL, 2, three, Maps.lPath())));

        assertTrue(
                texts.containsAll(List.of("≥ 6.00 m", "3.00 m", "≥ 3.00 m", "3 walls, 45 waypoints")),
                texts.toString());
    }

    @Test
    void aSolidRoomShowsItsHeightToo() throws Exception {
        assertTrue(texts(MapPicture.svg(Maps.box())).containsAll(List.of("4.00 m", "3.00 m", "2.50 m")));
    }

    @Test
    void namesStayText() throws Exception {
        String name = "<b a=\"1\">R&D</b>";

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
