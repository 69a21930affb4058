package sfpdeblur.restore;

import java.util.LinkedHashMap;
import java.util.Map;
import sfpdeblur.methods.Stop;
import sfpdeblur.restore.quality.Quality;
import sfpdeblur.restore.quality.Tally;
import sfpdeblur.restore.quality.Tally.Sum;
import sfpdeblur.support.Internal;
import sfpdeblur.support.Labels;

/** How one channel of one time point was restored. Without a reference, the measures of quality are NaN. */
public final class Report {
    private final String image;
    private final int channel;
    private final int frame;
    private final String method;
    private final Tally tally;
    private final boolean compared;

    @Internal
    public Report(String image, int channel, int frame, String method, Tally tally, boolean compared) {
        this.image = image;
        this.channel = channel;
        this.frame = frame;
        this.method = method;
        this.tally = tally;
        this.compared = compared;
    }

    /** Returns the channel, counted from 1 as ImageJ does. */
    public int channel() {
        return channel + 1;
    }

    /** Returns the time point, counted from 1. */
    public int frame() {
        return frame + 1;
    }

    public int iterations() {
        return tally.iterations;
    }

    public Stop stop() {
        return tally.stop;
    }

    /** Returns the noise's standard deviation, as estimated or given. */
    public double noise() {
        return Math.sqrt(tally.get(Sum.SQUARED_NOISE) / tally.get(Sum.PIXELS));
    }

    /** Returns the camera's counts for each photon, or 0 if the noise does not grow with the light. */
    public double gain() {
        return tally.get(Sum.GAIN) / tally.get(Sum.CAMERAS);
    }

    /** Returns the camera's dark level, as estimated or given. It is estimated only where photons are counted. */
    public double offset() {
        return tally.get(Sum.OFFSET) / tally.get(Sum.CAMERAS);
    }

    /** Returns the root mean square difference between the input and the result blurred again. */
    public double residual() {
        return Math.sqrt(tally.get(Sum.SQUARED_RESIDUAL) / tally.get(Sum.PIXELS));
    }

    /** Returns the residual over the noise. It is about 1 where the result fits, and NaN where there is no noise. */
    public double fit() {
        return noise() > 0 ? residual() / noise() : Double.NaN;
    }

    public double seconds() {
        return tally.get(Sum.SECONDS);
    }

    /** Returns the PSNR of the input, in decibels. */
    public double psnrIn() {
        return decibels(Sum.INPUT_SIGNAL, Sum.INPUT_ERROR);
    }

    /** Returns the PSNR of the result. The peak is 255 for an 8-bit reference, and its range otherwise. */
    public double psnr() {
        return decibels(Sum.SIGNAL, Sum.ERROR);
    }

    /** Returns 20 log₁₀(‖reference‖ / ‖error‖). */
    public double snr() {
        return decibels(Sum.ENERGY, Sum.ERROR);
    }

    public double ssim() {
        return tally.get(Sum.SIMILARITY) / tally.get(Sum.WINDOWS);
    }

    private double decibels(Sum signal, Sum error) {
        return compared ? Quality.decibels(tally.get(signal), tally.get(error)) : Double.NaN;
    }

    /** Returns the row of the results table: a number or a string for each column, in order. */
    public Map<String, Object> row() {
        Map<String, Object> row = new LinkedHashMap<>();
        row.put("Image", image);
        row.put("Channel", channel());
        row.put("Frame", frame());
        row.put("Method", method);
        row.put("Iterations", iterations());
        row.put("Stop", Labels.of(stop()));
        row.put("Noise", noise());
        row.put("Residual", residual());
        row.put("Seconds", seconds());
        if (compared) {
            row.put("PSNR in", psnrIn());
            row.put("PSNR", psnr());
            row.put("SNR", snr());
            row.put("SSIM", ssim());
        }
        row.put("Fit", fit());
        return row;
    }

    @Override
    public String toString() {
        return row().toString();
    }
}
