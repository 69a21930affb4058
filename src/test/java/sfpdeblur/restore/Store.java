package sfpdeblur.restore;

import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import sfpdeblur.image.ImageSink;
import sfpdeblur.image.MemoryImage;
import sfpdeblur.linear.Region;
import sfpdeblur.linear.Shape;
import sfpdeblur.linear.Volume;

/** A sink that resumes. */
final class Store implements ImageSink {
    final MemoryImage image;
    final Map<String, String> memory = new HashMap<>();
    int writes;

    @Nullable
    Shape tile;

    Store(MemoryImage image) {
        this.image = image;
    }

    @Override
    public void write(int channel, int frame, Region region, Volume pixels) {
        writes++;
        image.write(channel, frame, region, pixels);
    }

    @Override
    public Shape adoptTiles(Shape offered) {
        tile = tile == null ? offered : tile;
        return tile;
    }

    @Override
    public void remember(String key, String text) {
        memory.put(key, text);
    }

    @Override
    public @Nullable String recall(String key) {
        return memory.get(key);
    }

    @Override
    public void commit() {}
}
