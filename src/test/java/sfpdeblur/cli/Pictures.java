package sfpdeblur.cli;

import ij.IJ;
import ij.ImagePlus;
import ij.ImageStack;
import ij.process.ByteProcessor;
import ij.process.ImageProcessor;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.stream.Stream;
import sfpdeblur.io.csv.TableFiles;

/** Small test images, written and read by ImageJ rather than by the product. */
public final class Pictures {
    public static final int WIDTH = 48;
    public static final int HEIGHT = 40;

    private Pictures() {}

    /** Returns overlapping rectangles, different in each channel. */
    public static ImagePlus blocks(long seed, int channels) {
        Random random = new Random(seed);
        ImageStack stack = new ImageStack(WIDTH, HEIGHT);
        for (int c = 0; c < channels; c++) {
            ImageProcessor plane = new ByteProcessor(WIDTH, HEIGHT);
            plane.set(40);
            for (int i = 0; i < 12; i++) {
                plane.setValue(30 + random.nextInt(190));
                plane.fillRect(
                        random.nextInt(WIDTH), random.nextInt(HEIGHT), 4 + random.nextInt(12), 4 + random.nextInt(12));
            }
            stack.addSlice(plane);
        }
        ImagePlus image = new ImagePlus("blocks", stack);
        image.setDimensions(channels, 1, 1);
        image.setOpenAsHyperStack(channels > 1);
        return image;
    }

    /** Writes sharp.tif, and blurred.tif with a motion of length 7 at 30° and noise of 1. */
    public static void sharpAndBlurred(Path folder) {
        save(blocks(1, 1), folder.resolve("sharp.tif"));
        Run.in(folder, "blur ~/sharp.tif --psf motion --length 7 --angle 30 --noise 1 --output ~/blurred.tif")
                .succeeded();
    }

    public static void save(ImagePlus image, Path file) {
        IJ.saveAsTiff(image, file.toString());
    }

    public static ImagePlus open(Path file) {
        return IJ.openImage(file.toString());
    }

    /** Returns the planes' raw values, one plane after another. */
    public static float[] pixels(ImagePlus image) {
        int area = image.getWidth() * image.getHeight();
        float[] all = new float[area * image.getStackSize()];
        for (int plane = 0; plane < image.getStackSize(); plane++) {
            ImageProcessor pixels = image.getStack().getProcessor(plane + 1);
            for (int i = 0; i < area; i++) {
                all[plane * area + i] = image.getBitDepth() == 24 ? pixels.get(i) & 0xffffff : pixels.getf(i);
            }
        }
        return all;
    }

    public static float[] pixels(Path file) {
        return pixels(open(file));
    }

    /** Returns the PSNR of 8-bit values. */
    public static double psnr(float[] image, float[] truth) {
        double sum = 0;
        for (int i = 0; i < truth.length; i++) {
            sum += Math.pow(image[i] - truth[i], 2);
        }
        return 10 * Math.log10(255 * 255 * truth.length / sum);
    }

    public static List<Map<String, Object>> rows(Path csv) {
        return TableFiles.read(csv).rows();
    }

    /** Returns the names in a folder, hidden ones too. */
    public static List<String> names(Path folder) throws IOException {
        try (Stream<Path> files = Files.list(folder)) {
            return files.map(file -> file.getFileName().toString()).sorted().toList();
        }
    }
}
