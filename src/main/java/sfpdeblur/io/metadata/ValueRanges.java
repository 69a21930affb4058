package sfpdeblur.io.metadata;

import java.util.Arrays;
import sfpdeblur.image.ImageInfo;
import sfpdeblur.image.PixelType;
import sfpdeblur.linear.Volume;
import sfpdeblur.support.Internal;

/** The least and greatest finite value written to each channel, so that a result opens with all of it visible. */
@Internal
public final class ValueRanges {
    private final PixelType type;
    /** Red, green and blue share one range, or the colours would shift. */
    private final boolean shared;

    private final float[] low;
    private final float[] high;

    public ValueRanges(ImageInfo info) {
        type = info.type;
        shared = info.rgb;
        low = new float[info.channels];
        high = new float[info.channels];
        Arrays.fill(low, Float.POSITIVE_INFINITY);
        Arrays.fill(high, Float.NEGATIVE_INFINITY);
    }

    public void include(int channel, Volume pixels) {
        if (type == PixelType.UINT8) {
            return;
        }
        float least = low[channel];
        float most = high[channel];
        for (int r = 0; r < pixels.rowCount(); r++) {
            for (float value : pixels.row(r)) {
                if (value < least && value != Float.NEGATIVE_INFINITY) {
                    least = value;
                }
                if (value > most && value != Float.POSITIVE_INFINITY) {
                    most = value;
                }
            }
        }
        int first = shared ? 0 : channel;
        int end = shared ? low.length : channel + 1;
        Arrays.fill(low, first, end, least);
        Arrays.fill(high, first, end, most);
    }

    public double low(int channel) {
        return low[channel] <= high[channel] ? stored(low[channel]) : 0;
    }

    public double high(int channel) {
        return low[channel] <= high[channel] ? stored(high[channel]) : Math.min(type.max, 65535);
    }

    private double stored(float value) {
        return type == PixelType.FLOAT ? value : (double) type.round(value);
    }
}
