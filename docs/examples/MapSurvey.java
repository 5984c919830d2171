import java.io.File;
import java.nio.ByteBuffer;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.sound.sampled.AudioFormat;
import javax.sound.sampled.AudioInputStream;
import javax.sound.sampled.AudioSystem;
import org.omnibat.dsp.EchoFinder;
import org.omnibat.dsp.EchoOptions;
import org.omnibat.dsp.PingEchoes;
import org.omnibat.dsp.Sound;
import org.omnibat.slam.Mapper;
import org.omnibat.slam.MapperOptions;
import org.omnibat.slam.Ping;
import org.omnibat.slam.Pose;
import org.omnibat.slam.Range;
import org.omnibat.slam.RoomMap;
import org.omnibat.slam.Wall;

/** Maps a folder of probe.wav, recordings and odometry.csv (ping,x,y,yaw) with the dsp and slam libraries alone. */
public class MapSurvey {
    public static void main(String[] arguments) throws Exception {
        String folder = arguments[0];
        double celsius = Double.parseDouble(arguments[1]);
        double speakerToMicrophoneMetres = Double.parseDouble(arguments[2]);
        EchoFinder finder = new EchoFinder(read(folder, "probe"), EchoOptions.of(celsius, speakerToMicrophoneMetres));
        Mapper mapper = new Mapper(new MapperOptions(2, false));

        List<String> rows = Files.readAllLines(Path.of(folder, "odometry.csv"));
        for (String row : rows.subList(1, rows.size())) {
            String[] cell = row.split(",");
            Pose odometry = new Pose(Double.valueOf(cell[1]), Double.valueOf(cell[2]), 0, Double.valueOf(cell[3]));
            PingEchoes heard = finder.listen(read(folder, cell[0]));
            List<Range> ranges = heard.echoes().stream()
                    .map(echo -> new Range(echo.range(), echo.sigma(), echo.strength(), echo.salience()))
                    .toList();
            mapper.add(new Ping(cell[0], ranges, odometry, heard.problem()));
        }

        RoomMap map = mapper.revise();
        System.out.println(map.status());
        for (Wall wall : map.walls()) {
            System.out.printf("%s is %.3f m from the origin%n", wall.id(), wall.offset());
        }
    }

    private static Sound read(String folder, String name) throws Exception {
        try (AudioInputStream wav = AudioSystem.getAudioInputStream(new File(folder, name + ".wav"))) {
            float rate = wav.getFormat().getSampleRate();
            AudioFormat floats = new AudioFormat(AudioFormat.Encoding.PCM_FLOAT, rate, 32, 1, 4, rate, true);
            byte[] bytes = AudioSystem.getAudioInputStream(floats, wav).readAllBytes();
            float[] samples = new float[bytes.length / Float.BYTES];
            ByteBuffer.wrap(bytes).asFloatBuffer().get(samples);
            return Sound.mono(samples, rate);
        }
    }
}
