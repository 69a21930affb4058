package sfpdeblur.bench;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sfpdeblur.auto.Regime;
import sfpdeblur.blur.Psf;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.image.PixelType;
import sfpdeblur.io.ImageFiles;
import sfpdeblur.io.format.Picture;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Volume;
import sfpdeblur.restore.Job;
import sfpdeblur.restore.Restorer;
import sfpdeblur.restore.ResultType;
import sfpdeblur.restore.Settings;
import sfpdeblur.restore.algorithms.Automatic;
import sfpdeblur.support.Monitor;

/** A case that training.py wrote. It is its own sink, which keeps the calibration since no constant changes that. */
final class TrainingCase implements ImageSink {
    private static final Settings SETTINGS =
            Settings.defaults().type(ResultType.FLOAT).threads(1);

    private final Job job;
    private final Volume truth;
    private final double peak;
    private final Volume result;
    private final Map<String, String> calibration = new HashMap<>();

    TrainingCase(Path folder) {
        Psf psf = Psf.of(load(folder.resolve("psf.tif")).read(0, 0));
        job = Job.of(load(folder.resolve("blurred.tif")), List.of(psf));
        MemoryImage sharp = load(folder.resolve("truth.tif"));
        truth = sharp.read(0, 0);
        peak = sharp.info().type == PixelType.FLOAT ? range(truth) : sharp.info().type.max;
        result = truth.newZero();
    }

    private static MemoryImage load(Path file) {
        try (Picture picture = ImageFiles.open(file)) {
            return MemoryImage.of(file.toString(), picture.info().type, picture.read(0, 0));
        }
    }

    private static double range(Volume volume) {
        double least = Double.POSITIVE_INFINITY;
        double most = Double.NEGATIVE_INFINITY;
        for (long i = 0; i < volume.size(); i++) {
            least = Math.min(least, volume.get(i));
            most = Math.max(most, volume.get(i));
        }
        return most - least;
    }

    /** Restores the case with these constants, unless the method takes it for another kind of data. */
    double psnr(Regime regime) {
        new Restorer(SETTINGS, new Automatic(SETTINGS, kind -> kind == regime.kind ? regime : new Regime(kind)))
                .run(job, this, Monitor.SILENT);
        return 20 * Math.log10(peak * Math.sqrt((double) truth.size()) / truth.distance(result));
    }

    @Override
    public void write(int channel, int frame, Region region, Volume pixels) {
        result.copy(pixels, Region.whole(region.shape), region.x, region.y, region.z);
    }

    @Override
    public void remember(String key, String text) {
        if (key.startsWith("calibration")) {
            calibration.put(key, text);
        }
    }

    @Override
    public @Nullable String recall(String key) {
        return calibration.get(key);
    }

    @Override
    public void commit() {}
}
